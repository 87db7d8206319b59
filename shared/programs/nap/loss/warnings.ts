import type { Application, Case } from '../../../applications/records.ts';
import { unique } from '../../../kernel/collections.ts';
import { addDays } from '../../../kernel/dates.ts';
import { formatDate, formatNumber, formatPercent } from '../../../kernel/format.ts';
import { decimal } from '../../../kernel/money.ts';
import { attempt, type Refusal } from '../../../kernel/refusal.ts';
import { isClosedYear } from '../closed-years.ts';
import type { Facts } from '../facts.ts';
import { hasEligibleCause } from '../notices/records.ts';
import { FIGURES } from '../parameters.ts';
import { markOf } from '../status.ts';
import { isNoticeApproved, type Loss, noticesFor, worksheetOf } from './application.ts';
import { violationsOn } from './calculate.ts';
import { allLinesOf } from './lines.ts';

/** A type with no loss needs no notice, so only one that would be paid, or that has a notice, is named. */
function noticeWarnings(loss: Case<Loss>, wouldPay: readonly string[], facts: Facts): Refusal[] {
  const link = { to: 'nap-notices', year: loss.year };
  return unique(allLinesOf(loss.details).map(({ crop }) => crop))
    .filter((crop) => !isNoticeApproved(loss, crop, facts))
    .flatMap((crop) => {
      const [label, filed] = [facts.cropsIn(loss).label(crop), noticesFor(loss, crop, facts)];
      if (filed.length === 0)
        return wouldPay.includes(crop)
          ? [{ message: `${label} has a loss but no notice of loss.`, link }]
          : [];
      const isPending = filed.some(({ decision, contents }) => !decision && hasEligibleCause(contents));
      return [
        {
          message: `The notice of loss for ${label} is ${isPending ? 'not yet decided' : 'ineligible'}.`,
          link,
        },
      ];
    });
}

function yieldWarnings(loss: Case<Loss>, facts: Facts): string[] {
  return loss.details.yieldLines.flatMap((line) => {
    const key = { ...loss, unitNumber: loss.details.unitNumber, crop: line.crop };
    const label = facts.cropsIn(loss).label(line.crop);
    if (line.yield === null)
      return facts.history(key)?.adjustment ? [`The yield for ${label} is adjusted.`] : [];
    const approved = attempt(() => facts.requireYield(key).value);
    if ('result' in approved && decimal(approved.result).eq(line.yield)) return [];
    const against =
      'result' in approved ? `the approved yield is ${formatNumber(approved.result)}` : 'none is approved';
    return [`The yield for ${label} is entered as ${formatNumber(line.yield)}, and ${against}.`];
  });
}

function shareWarnings(loss: Case<Loss>, facts: Facts): string[] {
  const { producerId, unitNumber } = loss.details;
  const held =
    facts.unit({ ...loss, unitNumber })?.shares.find((one) => one.producerId === producerId)?.share ?? '0';
  const isAbove = allLinesOf(loss.details).some(({ share }) => decimal(share).gt(held));
  return isAbove
    ? [`A line's share is above the producer's ${formatPercent(held)} of unit ${unitNumber}.`]
    : [];
}

function lateWarnings(loss: Application<Loss>, facts: Facts): string[] {
  const rows = facts.cropsIn(loss).byGroup.get(loss.details.payGroup) ?? [];
  const endsOn = rows
    .flatMap(({ normalHarvestOn }) => normalHarvestOn ?? [])
    .sort()
    .at(-1);
  const signedOn = loss.signatures[0]?.on;
  // A correction is signed late as a matter of course.
  const isFirst = loss.history.filter(({ what }) => what.startsWith('Signature')).length === 1;
  if (!endsOn || !signedOn || !isFirst) return [];
  const days = facts.parameters.require(FIGURES.applicationDays, loss.year);
  const dueOn = addDays(endsOn, Number(days.value));

  return signedOn > dueOn
    ? [`It was signed after the last day to apply, ${formatDate(dueOn)}${markOf(days)}.`]
    : [];
}

/** NAP-V2, V4, V7 and V9: what the office should look at before paying (1-NAP par. 1110 D). */
export function warningsOn(loss: Application<Loss>, facts: Facts, changes: readonly string[]): Refusal[] {
  const sheet = attempt(() => worksheetOf(loss, facts));
  const wouldPay = allLinesOf(loss.details)
    .map(({ crop }) => crop)
    .filter(
      (key) =>
        'result' in sheet &&
        sheet.result.lines.some(
          ({ crop, items }) =>
            crop === facts.cropsIn(loss).byKey.get(key) && Number((items.lost ?? items.net)?.value) > 0,
        ),
    );
  const messages = [
    ...(isClosedYear(loss.year) ? [`${loss.year} is closed. It is paid only on a closed-year request.`] : []),
    ...(loss.details.isComplete ? [] : ['Not all acres of the pay group are recorded.']),
    ...violationsOn(loss, facts).map(({ detail }) => detail),
    ...[
      ...yieldWarnings(loss, facts),
      ...shareWarnings(loss, facts),
      ...lateWarnings(loss, facts),
      ...changes,
    ],
  ];
  return [
    ...('refusal' in sheet ? [sheet.refusal] : []),
    ...noticeWarnings(loss, wouldPay, facts),
    ...unique(messages).map((message) => ({ message })),
  ];
}
