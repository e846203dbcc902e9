import { SearchError } from '../../model/view';
import { scanSpl } from '../../query/spl/scan';

/** Splunk's commands that write, send or run a program, and those of its common apps. */
const EFFECTS = new Set(
  `collect crawl dbxoutput dbxquery delete deletemodel dump fit ingestpreview input mcollect
  meventcollect outputcsv outputlookup outputtelemetry outputtext run runshellscript script
  sendalert sendemail sendmodalert sendresults stash summaryindex sumindex tscollect`.split(/\s+/),
);

/** The first command of a search that has an effect, be it in a subsearch or under `map`. */
export function effectOf(spl: string): string | undefined {
  return scanSpl(spl).commands.find(({ name }) => EFFECTS.has(name))?.name;
}

/** Throws if the search has a command with an effect. */
export function assertNoEffects(spl: string): void {
  const command = effectOf(spl);
  if (!command) return;
  throw new SearchError(
    `The search was not run, because "${command}" writes or sends. Move that to a scheduled search.`,
    'refused',
  );
}

/** For the search as Splunk's parser returned it: what is still hidden there cannot be vouched for. */
export function assertFullyRead(spl: string): void {
  assertNoEffects(spl);
  const { commands, macros } = scanSpl(spl);
  const runsSaved = commands.some(
    ({ name, args }) =>
      /^(savedsearch|savedsplunk)$/.test(name) ||
      (name === 'from' && /^savedsearch\b/i.test(args)) ||
      (name === 'map' && !/\bsearch\s*=|\[/.test(args)),
  );
  const hidden = macros[0] ? `the macro "${macros[0]}"` : runsSaved && 'a saved search';
  if (hidden) throw new SearchError(`Splunk did not show whether ${hidden} only reads.`, 'skipped');
}
