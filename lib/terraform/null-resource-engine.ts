import { createHash } from 'node:crypto';
import { join, relative, sep } from 'node:path';
import { NullProvider } from '@cdktf/provider-null/lib/provider';
import { Resource as NullResource } from '@cdktf/provider-null/lib/resource';
import { App, TerraformProvider, TerraformStack, type LocalExecProvisioner } from 'cdktf';
import type { Construct } from 'constructs';
import { DashformError } from '../model/errors';
import type { TargetModel } from '../model/target';
import { fingerprintOf } from '../synth/fingerprint';
import { packDocument } from './document-attribute';
import type { Engine } from './engine';
import { isTerraformToken, literal, withoutTokens } from './tokens';

/**
 * Terraform runs the command. A change of triggers destroys a `null_resource`, so the resource that
 * applies cannot be the one that deletes: a second one, which never changes, does that.
 */
export const nullResourceEngine: Engine = {
  declare(scope, { model, documents }) {
    if (!hasNullProvider(scope)) new NullProvider(scope, 'Provider');

    const lifetime = new NullResource(scope, 'Lifetime', {
      provisioners: [{ ...dashform(scope, ['destroy', model.name]), when: 'destroy' }],
    });
    lifetime.overrideLogicalId('dashform_lifetime');

    const digest = createHash('sha256');
    for (const document of documents) {
      const { url = '' } = document.target;
      // A new project id alone causes no write.
      const packed = packDocument({ ...document, project: undefined });
      digest.update(packed).update(isTerraformToken(url) ? '' : url);
    }
    const addresses = addressesOf(model.targets);
    // A saved plan keeps this, while the payloads on the disk may be replaced before it is applied.
    const planned = fingerprintOf({ ...model, targets: withoutTokens(model.targets), documents });
    const args = ['apply', model.name, '--prune', '--fingerprint', planned];
    const apply = new NullResource(scope, 'Apply', {
      dependsOn: [lifetime],
      triggers: { ...addresses, lifetime: lifetime.id, documents: digest.digest('hex') },
      provisioners: [dashform(scope, args, addresses)],
    });
    apply.overrideLogicalId('dashform_apply');
  },
};

/** Runs the command with no shell, by relative paths, so the output suits any checkout and system. */
function dashform(scope: Construct, args: string[], variables = {}): LocalExecProvisioner {
  const { outdir, manifest } = App.of(scope);
  const stackFolder = join(outdir, manifest.forStack(TerraformStack.of(scope)).workingDirectory);
  const path = (from: string, to: string) => literal(relative(from, to).replaceAll(sep, '/'));
  const main = path('.', join(__dirname, '../cli/main.js'));
  return {
    type: 'local-exec',
    workingDir: path(stackFolder, '.'),
    interpreter: ['node', main, ...args.map(literal), '--skip-synth'],
    command: '--auto-approve',
    environment: { ...variables, CDKTF_OUTDIR: path('.', outdir) },
  };
}

/** Only Terraform can resolve a token, so the command gets it in the target's own variable. */
function addressesOf(targets: readonly TargetModel[]): Record<string, string> {
  const addresses: Record<string, string> = {};
  for (const { name, url, envPrefix, platform } of targets) {
    if (!url || !isTerraformToken(url)) continue;
    const variable = `${envPrefix}${platform.toUpperCase()}_URL`;
    const rival = targets.find(
      (other) =>
        other.platform === platform &&
        other.envPrefix === envPrefix &&
        other.url !== url &&
        (!other.url || isTerraformToken(other.url)),
    );
    if (rival) {
      throw new DashformError(
        `The targets "${name}" and "${rival.name}" would both read ${variable}.\nFix: Give one of them an envPrefix.`,
      );
    }
    addresses[variable] = url;
  }
  return addresses;
}

function hasNullProvider(scope: Construct): boolean {
  return TerraformStack.of(scope)
    .node.findAll()
    .filter(TerraformProvider.isTerraformProvider)
    .some(({ terraformResourceType, alias }) => terraformResourceType === 'null' && !alias);
}
