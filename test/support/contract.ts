import { scratchFolder } from './scratch';
import { readOutput } from '../../lib/synth/output';

/** Runs a contract program in this process, and reads what it wrote. */
export async function synthesizeContract(name = 'stack') {
  const outdir = scratchFolder();
  process.env.CDKTF_OUTDIR = outdir;
  await jest.isolateModulesAsync(() => import(`../contract/${name}`).then());
  delete process.env.CDKTF_OUTDIR;
  return readOutput(`${outdir}/stacks/prod`);
}
