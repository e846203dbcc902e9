import { TerraformProvider, TerraformResource, type IResolveContext } from 'cdktf';
import type { Construct } from 'constructs';
import type { Document } from '../model/document';
import type { TargetModel } from '../model/target';
import { packDocument } from './document-attribute';
import type { Engine } from './engine';
import { PROVIDER_SOURCE, PROVIDER_VERSION, RESOURCE_TYPE } from './identity';
import { installPlugin } from './install-plugin';
import { isTerraformToken } from './tokens';

/** A refresh is told only the state, so it learns here which addresses the code gives now. */
class DashformProvider extends TerraformProvider {
  readonly #attributes: { readonly urls?: Readonly<Record<string, string>> };

  constructor(scope: Construct, targets: readonly TargetModel[]) {
    super(scope, 'Provider', {
      terraformResourceType: 'dashform',
      terraformProviderSource: PROVIDER_SOURCE,
      terraformGeneratorMetadata: {
        providerName: 'dashform',
        providerVersionConstraint: PROVIDER_VERSION,
      },
    });
    const urls = targets.flatMap(({ name, url }) => (isTerraformToken(url) ? [[name, url]] : []));
    this.#attributes = urls.length > 0 ? { urls: Object.fromEntries(urls) } : {};
  }

  protected override synthesizeAttributes() {
    return this.#attributes;
  }

  protected override synthesizeHclAttributes() {
    const { urls: value } = this.#attributes;
    return value ? { urls: { value, type: 'map', storageClassType: 'stringMap' } } : {};
  }
}

class DashboardResource extends TerraformResource {
  readonly #attributes: { readonly document: string; readonly url?: string };

  constructor(scope: Construct, document: Document) {
    const name = `${document.target.name}--${document.id}`;
    super(scope, name, { terraformResourceType: RESOURCE_TYPE });
    this.overrideLogicalId(name);
    this.#attributes = { document: packDocument(document), url: document.target.url };
  }

  protected override synthesizeAttributes() {
    const { document, url } = this.#attributes;
    // CDKTF prepares a stack by searching every attribute for tokens, and a document has none.
    const resolve = ({ preparing }: IResolveContext) => (preparing ? undefined : document);
    return { document: { creationStack: [], resolve }, url };
  }

  protected override synthesizeHclAttributes() {
    return Object.fromEntries(
      Object.entries(this.#attributes)
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => [name, { value, type: 'simple', storageClassType: 'string' }]),
    );
  }
}

/** One resource for each document, served by our own plugin. */
export const providerEngine: Engine = {
  declare(scope, { model, documents }) {
    new DashformProvider(scope, model.targets);
    for (const document of documents) new DashboardResource(scope, document);
  },
  install: installPlugin,
};
