import type { KibanaTarget } from '../../model/target';
import { isAtLeast } from '../../model/version';

export const OLDEST_VERSION = '8.16';
export const NEWEST_VERSION = '9.3';
export const API_VERSION = '9.4';

/** The last two releases of 8 came out beside the first two of 9, with the same features. */
const SAME_FEATURES_IN_8: Readonly<Record<string, string>> = { '9.0': '8.18', '9.1': '8.19' };

export function takesSavedObjects({ version, format }: KibanaTarget): boolean {
  return format === 'saved-objects' || !isAtLeast(version, API_VERSION);
}

/** The release whose saved objects a target gets. Later releases still read those of 9.3. */
export function storedVersionOf({ version }: KibanaTarget): string {
  return isAtLeast(version, API_VERSION) ? NEWEST_VERSION : version;
}

/** Whether `version` has what came in the release `since`. */
export function hasFeaturesOf(version: string, since: string): boolean {
  return isAtLeast(version, isAtLeast(version, '9') ? since : (SAME_FEATURES_IN_8[since] ?? since));
}

/** The start of a message, such as "Kibana 8.16 has no sections, which came in 8.19 and 9.1". */
export function missingFeature(version: string, feature: string, since: string): string {
  const releases = SAME_FEATURES_IN_8[since] ? `${SAME_FEATURES_IN_8[since]} and ${since}` : since;
  return `Kibana ${version} has no ${feature}, which came in ${releases}`;
}

/** The palette that colours series when none is chosen. */
export function stockPalette(version: string): string {
  return isAtLeast(version, '9') ? 'default' : 'eui_amsterdam_color_blind';
}
