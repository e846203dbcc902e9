import { join } from 'node:path';
import { Annotations, TerraformStack } from 'cdktf';
import { Construct } from 'constructs';
import { collectDiagnostics, formatDiagnostic, oncePerLine } from '../lib/model/diagnostic';
import { SynthesisError } from '../lib/model/errors';
import { withChosenSeverities } from '../lib/model/suppression';
import { compileDashboard, compileStack, type CompiledStack } from '../lib/synth/compile-stack';
import { writeOutput } from '../lib/synth/output';
import { reusing, type Compile } from '../lib/synth/reuse';
import { ENGINES } from '../lib/terraform/engines';
import { withoutTokens } from '../lib/terraform/tokens';
import { collectStack } from './collect-stack';
import { declarationOf, declare } from './declaration';
import type { Target } from './target';

/** The scope of the stack's Terraform resources. No dashboard can have this id. */
const RESOURCES = 'Dashform resources';

/** What each app's stacks compile with. A single stack has nothing to reuse, and skips the cost. */
const sharedCompilers = new WeakMap<Construct, Compile>();

export interface DashboardStackProps {
  /** Where the stack's dashboards go. */
  readonly targets: readonly Target[];
  /**
   * How Terraform deploys: through dashform's own plugin, or by running `dashform apply` from a
   * `null_resource` where a local plugin cannot run.
   * @default 'provider'
   */
  readonly engine?: 'provider' | 'null-resource';
  /**
   * The name in the stamp of each deployed dashboard. Only its owner may change a dashboard.
   * @default - `<package name>-<dashformId>/<stack id>`, with the id of cdktf.json if it has one
   */
  readonly owner?: string;
  /**
   * A link in the stamp, to where the code lives. Credentials in it are left out.
   * @default - no link
   */
  readonly sourceUrl?: string;
  /**
   * Severities by the id of a lint rule or the code of a synthesis warning.
   * @default - each rule's own
   */
  readonly lint?: Readonly<Record<string, 'error' | 'warning' | 'off'>>;
}

/** One environment: a set of dashboards and the servers that they go to. */
export class DashboardStack extends TerraformStack {
  #compiled?: CompiledStack;

  constructor(scope: Construct, id: string, props: DashboardStackProps) {
    super(scope, id);
    declare(this, 'stack', id, props);
    const { root } = this.node;
    sharedCompilers.set(
      root,
      sharedCompilers.has(root) ? reusing(compileDashboard) : compileDashboard,
    );
    const terraform = this.synthesizer;
    this.synthesizer = {
      synthesize: (session) => {
        // An app can skip CDKTF's validations, and Terraform would then delete every dashboard that
        // failed to compile. So the errors are thrown here.
        this.#throwAppErrors();
        terraform.synthesize(session);
        this.#write(join(session.outdir, session.manifest.forStack(this).workingDirectory));
      },
    };
  }

  /** Called by CDKTF at the start of synthesis, when every construct has been added. */
  override prepareStack(): void {
    const compiled = this._compile();
    this.#compiled = compiled;
    this.node.tryRemoveChild(RESOURCES);
    ENGINES[compiled.model.engine].declare(new Construct(this, RESOURCES), compiled);
    for (const diagnostic of oncePerLine(compiled.diagnostics)) {
      if (diagnostic.severity === 'warning') {
        Annotations.of(this).addWarning(formatDiagnostic(diagnostic));
      }
    }
    super.prepareStack();
  }

  /** @internal */
  _compile(): CompiledStack {
    const { report, diagnostics } = collectDiagnostics();
    const model = collectStack(this, declarationOf(this)!, report);
    const documents = compileStack(model, report, sharedCompilers.get(this.node.root));
    return { model, documents, diagnostics: withChosenSeverities(diagnostics, model) };
  }

  /** Throws the errors of every stack of the app, so that one run shows them all. */
  #throwAppErrors(): void {
    if (!this.#compiled?.diagnostics.some(({ severity }) => severity === 'error')) return;
    const errors = this.node.root.node
      .findAll()
      .flatMap((stack) => (#compiled in stack ? (stack.#compiled?.diagnostics ?? []) : []))
      .filter(({ severity }) => severity === 'error');
    throw new SynthesisError(oncePerLine(errors));
  }

  #write(folder: string): void {
    const compiled = this.#compiled ?? this._compile();
    const targets = withoutTokens(compiled.model.targets);
    writeOutput(folder, { ...compiled, model: { ...compiled.model, targets } });
    ENGINES[compiled.model.engine].install?.(folder);
  }
}
