import { requireActiveOnAFarm } from '../../applications/hurricanes/applicants.ts';
import { checkLoss } from '../../applications/hurricanes/declarations.ts';
import { checkStandNumbers } from '../../applications/hurricanes/stands.ts';
import { findRepeat } from '../../kernel/collections.ts';
import { formatNumber } from '../../kernel/format.ts';
import { type DecimalText, decimal, sum } from '../../kernel/money.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import type { Stand } from './application.ts';
import type { Facts, TapCase } from './facts.ts';
import {
  PECAN_REHABILITATION,
  PRACTICES,
  PRUNING,
  type PracticeCode,
  SITE_PREPARATION,
} from './practices.ts';

/** TAP-V2. */
export function checkCounts({ trees, lost, damaged }: Pick<Stand, 'trees' | 'lost' | 'damaged'>): void {
  if (sum([lost, damaged]).lte(trees)) return;
  refuse({
    field: ['lost'],
    message: `Lost and damaged together are more than the stand's ${formatNumber(trees)} trees.`,
  });
}

export function checkWholePlants(code: PracticeCode, quantity: DecimalText, field: string): void {
  if (code !== SITE_PREPARATION && !decimal(quantity).isInteger())
    refuse({ field: [field], message: 'Use a whole number of plants.' });
}

export function hadEcpSiteWork({ ecpPractices }: Stand): boolean {
  return ecpPractices.some((practice) => practice !== 'other');
}

/** TAP-V5 (1-TAP par. 175 B, 301 A). */
function faultOf(stand: Stand, code: PracticeCode): string | null {
  const isPecan = stand.kind === 'pecan';
  if (isPecan && (code === PRUNING || code === SITE_PREPARATION))
    return `Practice ${code} is not for pecans: practice 09 includes it.`;
  if (!isPecan && code === PECAN_REHABILITATION) return 'Practice 09 is only for pecans.';
  if (code === PRUNING && !stand.practices.some((one) => PRACTICES[one.code].isRehabilitation))
    return 'Pruning is paid only with a rehabilitation practice.';
  if (code === SITE_PREPARATION && hadEcpSiteWork(stand))
    return 'ECP has paid for this kind of work under EC-1 or EC-2, so TAP cannot.';
  return null;
}

function checkStand(stand: Stand): void {
  checkCounts(stand);
  const repeat = findRepeat(stand.practices, ({ code }) => code);
  if (repeat >= 0)
    refuse({ field: ['practices', repeat, 'code'], message: 'This practice is listed twice.' });
  stand.practices.forEach(({ code, requested }, position) => {
    const message = faultOf(stand, code);
    if (message) refuse({ field: ['practices', position, 'code'], message });
    atField(['practices', position], () => checkWholePlants(code, requested, 'requested'));
  });
}

/** What any county can check of Part B, without the home county's farms. */
export function checkStormAndStands({ county, details }: TapCase, facts: Facts): void {
  const declared = facts.declared.get(county) ?? [];
  checkLoss(
    declared.filter(({ hurricane }) => hurricane !== 'Dennis'),
    details,
  );
  if (!details.isResponsible)
    refuse({
      field: ['isResponsible'],
      message: 'Only a producer who bears the cost of the work is eligible.',
    });
  if (!details.isCitizenOrResident)
    refuse({ field: ['isCitizenOrResident'], message: 'Only a US citizen or legal resident is eligible.' });
  checkStandNumbers(details.stands);
  details.stands.forEach((stand, position) => void atField(['stands', position], () => checkStand(stand)));
}

export function checkRequest(tap: TapCase, facts: Facts): void {
  checkStormAndStands(tap, facts);
  requireActiveOnAFarm(tap, facts);
}
