import { DAYS_FOR_PAPERS } from '../../applications/hurricanes/dates.ts';
import { HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { addDays } from '../../kernel/dates.ts';
import { formatDate } from '../../kernel/format.ts';
import { sum } from '../../kernel/money.ts';
import type { Refusal } from '../../kernel/refusal.ts';
import type { Stand } from './application.ts';
import { hadEcpSiteWork } from './check-request.ts';
import type { Facts, TapCase } from './facts.ts';
import { PECAN_REHABILITATION, PLANT_KINDS, PRACTICES, type PracticeCode } from './practices.ts';
import { type StandWork, testLoss, workOn } from './stand-work.ts';
import { MEMBERS_YEAR } from './terms.ts';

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
