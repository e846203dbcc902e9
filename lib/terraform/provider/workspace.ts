import { resolve } from 'node:path';
import type { Document } from '../../model/document';
import type { TargetModel } from '../../model/target';
import type { App, DeclaredStack } from '../../reconcile/app';
import type { Server } from '../../reconcile/server';
import { Servers, type Context } from '../../reconcile/servers';
import { hasOutput, readApp, readDeclarations, readOutput } from '../../synth/output';
import { PROJECT_VARIABLE, projectAbove, withAuthoritiesIn } from '../project-folder';
import { Creations } from './creations';

/** The addresses that only Terraform can resolve, by target. One is null until it is known. */
export type ResolvedUrls = Readonly<Record<string, string | null>>;

/** No address, and yet not absent, which would let a variable stand in for it. */
const UNKNOWN_URL = '(known after apply)';

/** One call of Terraform's. */
export interface Call {
  readonly workspace: Workspace;
  /** Shown beside the resource, even if the call then fails. */
  warn(message: string): void;
}

/** What the calls of one Terraform run share. Terraform starts the plugin in the stack's folder. */
export class Workspace implements Context {
  /** Where backups belong: an output folder is deleted without a thought. */
  readonly project: string;
  readonly servers: Servers;
  /** What this stack's folder declares, even if the app has dropped the stack since. */
  readonly stack: DeclaredStack | undefined;
  readonly app: App;
  #documents?: readonly Document[];

  constructor(
    private readonly folder: string,
    env: NodeJS.ProcessEnv,
    urls: ResolvedUrls = {},
    readonly creations = new Creations(),
  ) {
    this.project = env[PROJECT_VARIABLE] ?? projectAbove(folder) ?? resolve(folder, '../../..');
    this.servers = new Servers(withAuthoritiesIn(this.project, env));
    const stack = hasOutput(folder) ? withUrls(readDeclarations(folder), urls) : undefined;
    const app = readApp(resolve(folder, '../..')) ?? (stack ? [stack] : []);
    this.stack = stack;
    this.app = app.map((other) => (other.name === stack?.name ? stack : other));
  }

  /** The stack's payloads, as the code has them now. */
  get documents(): readonly Document[] {
    return (this.#documents ??= this.stack ? readOutput(this.folder).documents : []);
  }

  /** A document of the state. One from release 0.1.0 names no project, and is this project's. */
  withProject(document: Document): Document {
    return { ...document, project: document.project ?? this.stack?.project };
  }

  /** Whether the code still reaches its server as a target in the state did. */
  isCurrent({ platform, envPrefix, url }: TargetModel): boolean {
    return (this.stack?.targets ?? []).some(
      (other) => other.platform === platform && other.envPrefix === envPrefix && other.url === url,
    );
  }

  /**
   * The server of a target in the state. It is undefined if the target's credentials now belong to
   * another address: they may be new ones, which the old host must not see.
   */
  async serverInState(target: TargetModel): Promise<Server | undefined> {
    const address = this.servers.addressOf(target);
    const inCode = [this.stack ?? [], this.app]
      .flat()
      .flatMap(({ targets }) => targets)
      .filter(({ platform }) => platform === target.platform);
    const atAddress = inCode.filter(
      (other) => address && this.servers.addressOf(other) === address,
    );
    const sharesVariables = ({ envPrefix }: TargetModel) => envPrefix === target.envPrefix;

    const hasCredentials = this.servers.hasCredentials(target);
    const areMisplaced =
      hasCredentials && inCode.some(sharesVariables) && !atAddress.some(sharesVariables);
    const [successor] = [...atAddress.filter(sharesVariables), ...atAddress];
    if (areMisplaced && !successor) return undefined;
    const { envPrefix } = hasCredentials && !areMisplaced ? target : (successor ?? target);
    try {
      return await this.servers.open({ ...target, envPrefix });
    } catch (error) {
      // After a server's upgrade, only the code has its new version.
      if (!successor || successor.version === target.version) throw error;
      return this.servers.open({ ...target, envPrefix, version: successor.version });
    }
  }
}

function withUrls(stack: DeclaredStack, urls: ResolvedUrls): DeclaredStack {
  const resolved = (target: TargetModel): TargetModel =>
    Object.hasOwn(urls, target.name)
      ? { ...target, url: urls[target.name] ?? UNKNOWN_URL }
      : target;
  return {
    ...stack,
    targets: stack.targets.map(resolved),
    documents: stack.documents.map((one) => ({ ...one, target: resolved(one.target) })),
  };
}
