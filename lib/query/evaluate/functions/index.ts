import type { Definition } from '../signature';
import { BUCKET_FUNCTIONS } from './buckets';
import { CONDITIONAL_FUNCTIONS } from './conditionals';
import { CONVERSIONS } from './conversions';
import { DATE_FUNCTIONS } from './dates';
import { MATH_FUNCTIONS } from './math';
import { MULTIVALUE_FUNCTIONS } from './multivalue';
import { SEARCH_FUNCTIONS } from './search';
import { STRING_FUNCTIONS } from './strings';

/** Every function that is computed row by row. */
export const FUNCTIONS: ReadonlyMap<string, Definition> = new Map(
  Object.entries({
    ...BUCKET_FUNCTIONS,
    ...CONDITIONAL_FUNCTIONS,
    ...CONVERSIONS,
    ...DATE_FUNCTIONS,
    ...MATH_FUNCTIONS,
    ...MULTIVALUE_FUNCTIONS,
    ...SEARCH_FUNCTIONS,
    ...STRING_FUNCTIONS,
  }),
);
