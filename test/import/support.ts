import { Construct } from 'constructs';
import * as dashform from 'dashform';
import { refine } from '../../lib/import/refine';
import { sentenceOf } from '../../lib/import/note';
import { printDashboard } from '../../lib/import/print';

const PUBLIC_API = { ...dashform, Construct };

/** Refines a converter's draft as the command does, and prints it. */
export async function importDraft(draft) {
  const refined = refine('board', draft, PUBLIC_API);
  const errors = refined.diagnostics.filter(({ severity }) => severity === 'error');
  return {
    ...refined,
    errors,
    code: await printDashboard(refined.dashboard, draft.notes.map(sentenceOf)),
  };
}
