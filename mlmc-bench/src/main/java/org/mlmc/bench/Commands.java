package org.mlmc.bench;

final class Commands { static void print() {} }
