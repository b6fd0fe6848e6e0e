package org.mlmc.app.quotes;

/** When the options of a file of quotes can be exercised. */
enum Exercise {
  EUROPEAN,
  AMERICAN
}
