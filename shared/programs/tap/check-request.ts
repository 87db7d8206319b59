import { requireActiveOnAFarm } from '../../applications/hurricanes/applicants.ts';
import { DAYS_FOR_PAPERS } from '../../applications/hurricanes/dates.ts';
import { checkLoss, HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { checkStandNumbers } from '../../applications/hurricanes/stands.ts';
import { findRepeat } from '../../kernel/collections.ts';
import { addDays } from '../../kernel/dates.ts';
import { formatDate, formatNumber } from '../../kernel/format.ts';
import { type DecimalText, decimal, sum } from '../../kernel/money.ts';
import { atField, type Refusal, refuse } from '../../kernel/refusal.ts';
import type { Stand } from './application.ts';
import type { Facts, TapCase } from './facts.ts';
import {
  PECAN_REHABILITATION,
  PLANT_KINDS,
  PRACTICES,
  PRUNING,
  type PracticeCode,
  SITE_PREPARATION,
} from './practices.ts';
import { type StandWork, testLoss, workOn } from './stand-work.ts';
import { MEMBERS_YEAR } from './terms.ts';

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

function hadEcpSiteWork({ ecpPractices }: Stand): boolean {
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

function practiceWarnings(stand: Stand, code: PracticeCode): string[] {
  const on = `Stand ${stand.number}`;
  if (code === PECAN_REHABILITATION && hadEcpSiteWork(stand))
    return [`${on}: practice 09 includes site work and debris, which ECP has also paid for.`];
  if (code === '12' && stand.kind === 'potted')
    return [`${on}: potted trees are usually replaced, not rehabilitated.`];
  return PRACTICES[code].kinds?.includes(stand.kind) === false
    ? [`${on}: practice ${code} is not the usual one for "${PLANT_KINDS[stand.kind]}".`]
    : [];
}

/** A tree is replaced or rehabilitated, not both. Those practices are the ones meant for a kind of plant. */
function countsTreesTwice({ stand, found, practices }: StandWork): boolean {
  const { lost, damaged } = found ?? stand;
  const treated = practices
    .filter(({ code }) => PRACTICES[code].kinds)
    .map(({ approved, requested }) => approved ?? requested);
  return treated.length > 1 && sum(treated).gt(sum([lost, damaged]));
}

/** TAP-V6. */
export function warningsOf(tap: TapCase, facts: Facts): Refusal[] {
  const { producerId, stands, findings } = tap.details;
  const papersDue = facts.dates.tapCloses && addDays(facts.dates.tapCloses, DAYS_FOR_PAPERS);
  const isLate = papersDue && findings?.acreageReportOn && findings.acreageReportOn > papersDue;
  return [
    ...stands.flatMap((stand) => stand.practices.flatMap(({ code }) => practiceWarnings(stand, code))),
    ...workOn(tap, undefined)
      .filter((work) => !testLoss(tap, work, facts).passes)
      .map(({ stand }) => `Stand ${stand.number} has lost too little to qualify, and earns nothing.`),
    ...workOn(tap, undefined)
      .filter(countsTreesTwice)
      .map(
        ({ stand }) =>
          `Stand ${stand.number} has more trees replaced and rehabilitated than were lost or damaged.`,
      ),
    ...(isLate
      ? [`The acreage report came after ${formatDate(papersDue)}, when supporting papers were due.`]
      : []),
    ...(facts.withNewMembers.has(producerId)
      ? [
          `The operation's ${MEMBERS_YEAR} members or shares differ from those of ${HURRICANE_YEAR}, which the payment uses. Before certifying, check that every ${MEMBERS_YEAR} member was eligible in ${HURRICANE_YEAR}.`,
        ]
      : []),
    ...(facts.paidByTip.has(producerId)
      ? ['This producer also has a TIP payment. Check that the same work is not paid twice.']
      : []),
  ].map((message) => ({ message }));
}
