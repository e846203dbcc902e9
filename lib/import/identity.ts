import { asString } from '../model/json';
import { platformOf } from '../platforms';
import type { TargetDraft } from './converter';
import { slugOf, uniqueNames } from './names';
import type { Note } from './note';
import type { FoundDashboard } from './source';
import { modelOf } from './targets';

const CLEAN_ID = /^[a-z\d_][a-z\d_-]{0,99}$/;
const VIEW_NAME = /^\w[\w.-]*$/;
const GENERATED = /[\da-f]{8}-[\da-f]{4}-[\da-f]{4}|^[\da-f]{20,}$/i;

/** The app's own file, and names that Windows keeps for devices. */
const RESERVED = /^(main|__proto__|con|prn|aux|nul|com\d|lpt\d)$/;

export interface Identity {
  /** The construct id, which is also the file's name. */
  readonly id: string;
  /** Only where the id alone would not give it. */
  readonly liveId?: string;
  readonly notes: readonly Note[];
}

/** Returns a function that gives each dashboard an id of its own, and keeps its live id. */
export function identities(): (found: FoundDashboard, target: TargetDraft) => Identity {
  const claim = uniqueNames('-');
  const holders = new Map<string, string>();

  return ({ source, name, draft }, target) => {
    const { platform, app = '' } = target;
    // A Splunk view is named after its file.
    const isView = platform === 'splunk' && !draft.isPortable && VIEW_NAME.test(name);
    const wanted = draft.liveId || (isView ? name : undefined);
    const prefix = platformOf(modelOf(target)).liveIdPrefix;
    const own = wanted?.startsWith(prefix) ? wanted.slice(prefix.length) : (wanted ?? name);

    const words = GENERATED.test(own)
      ? [asString(draft.props.title)]
      : [own, asString(draft.props.title)];
    const clean =
      CLEAN_ID.test(own) && !GENERATED.test(own)
        ? own
        : words.map((text) => slugOf(text)).find(Boolean);
    const base =
      clean && RESERVED.test(clean) ? `${slugOf(clean)}-dashboard` : (clean ?? 'dashboard');

    const holderOf = (liveId: string | undefined) => holders.get(`${platform} ${app} ${liveId}`);
    const holder = holderOf(wanted);
    let id = claim(base);
    const isKept = wanted !== undefined && holder === undefined;
    while (!isKept && holderOf(prefix + id)) id = claim(base);
    const liveId = isKept ? wanted : prefix + id;
    holders.set(`${platform} ${app} ${liveId}`, source);
    return {
      id,
      liveId: liveId === prefix + id ? undefined : liveId,
      notes: holder
        ? [
            {
              effect: 'changed',
              text: `${holder} also has the id "${wanted}", so this one would deploy as "${liveId}".`,
            },
          ]
        : [],
    };
  };
}
