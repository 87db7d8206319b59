import { keyOf } from '../kernel/ids.ts';
import type { GrossLine, LineKey } from './lines.ts';

/** A spreadsheet drops leading zeros and adds `.0`. */
const IDLE_ZEROS = /\.0+$|(?<!\d)0+(?=\d)/g;
/** A mark between two digits counts: unit 1-23 is not unit 12-3. */
const IDLE_MARKS = /\s|(?<!\d)[^\p{L}\p{N}]|[^\p{L}\p{N}](?!\d)/gu;

/** What stays of a reference however it is typed: "Farm 0101", "farm #101" and "FARM101" are alike. */
export function loosely(typed: string): string {
  return typed.toLowerCase().replace(IDLE_ZEROS, '').replace(IDLE_MARKS, '');
}

/** The same for lines of one payee, program and year that name one contract, application or farm. */
export function subjectOf({ county, year, program, payeeId, reference }: Omit<LineKey, 'commodity'>): string {
  return keyOf(county, year, program, payeeId, loosely(reference));
}

type Claimed = LineKey & Pick<GrossLine, 'source'>;

/**
 * Whether two lines would pay one claim. A blank commodity stands for all of them, and an application stands for all
 * that is due under its reference.
 */
export function areTwins(first: Claimed, second: Claimed): boolean {
  if (subjectOf(first) !== subjectOf(second)) return false;
  if (Boolean(first.source) !== Boolean(second.source)) return true;
  return !first.commodity || !second.commodity || loosely(first.commodity) === loosely(second.commodity);
}
