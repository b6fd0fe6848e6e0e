package org.mlmc.models.composite;

import org.mlmc.api.internal.Internal;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Nesting;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;

/** Registers {@code per-asset}, the scheme of a {@link MultiAsset}. */
@Internal
public final class PerAssetFactory extends SchemeFactory implements Nesting<Scheme> {
  private final Finder finder;

  /** For the service loader. */
  public PerAssetFactory() {
    this(Finder.NONE);
  }

  private PerAssetFactory(Finder finder) {
    super(PerAsset.NAME, "Each asset of multi-asset by its own scheme, on correlated increments.");
    this.finder = finder;
  }

  @Override
  public PerAssetFactory among(Finder other) {
    return new PerAssetFactory(other);
  }

  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Scheme create(Arguments arguments) {
    return new PerAsset(finder);
  }
}
