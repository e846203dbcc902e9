import { textArgument } from './arguments';
import { readAsset } from './read-asset';

/** A local image that is embedded in the dashboard, wherever a native option takes an address. */
export class Asset {
  /** A PNG, JPEG, GIF, WebP or SVG file. A relative path starts at the project's folder. */
  static fromFile(path: string): Asset {
    return new Asset(textArgument(path, "An asset's path"));
  }

  private constructor(private readonly path: string) {}

  /** @internal */
  _toModel(): string {
    return readAsset(this.path);
  }
}
