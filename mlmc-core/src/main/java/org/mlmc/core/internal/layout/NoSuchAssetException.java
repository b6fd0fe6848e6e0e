package org.mlmc.core.internal.layout;

/** An option asked for an asset that the model does not have. */
public final class NoSuchAssetException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private NoSuchAssetException(String message) {
    super(message);
  }

  /** Returns an asset's number, if the model has that asset. */
  public static int check(int asset, int assets) {
    if (asset < 0 || asset >= assets) {
      throw new NoSuchAssetException(
          "asks for asset " + asset + ", but the process has " + assets + ", numbered from 0");
    }
    return asset;
  }
}
