import { z } from 'zod';
import { pick } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../../kernel/commands/edit.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { decimal, greater, lesser, NO_MONEY, toMoney } from '../../../kernel/money.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { businessDate, text } from '../../../kernel/schemas.ts';
import { defineChange } from '../agreements/change.ts';
import { requireLine } from '../agreements/practice-lines.ts';
import { type Agreement, controlNumberOf, type PracticeForm } from '../agreements/records.ts';
import { earnedOn } from '../agreements/standing.ts';
import { dollars, flag, orNull, requireSeen, tenths, warn } from '../inputs.ts';
import { requireAllocation } from '../ledger/post.ts';
import { loadCountyTable, requireFund } from '../setup/county-table.ts';
import { classOf, loadPractices, practiceKeyOf } from '../setup/practices.ts';
import {
  checkPerformed,
  earnings,
  payeesAfter,
  performanceWarnings,
  requireCertified,
  requireWithin,
  withLineFigures,
  withSlippage,
} from './earnings.ts';
import { checkPlaceAndDates, onForm, placeAndDates, requireState } from './forms.ts';
import { authorizeIfLate, paidAsOf, requireForm, settle } from './settle.ts';

const RAISE_THE_LINE = "Raise the practice's approved amount first.";

const performed = z.object({
  /** The total to date. */
  extentPerformed: tenths,
  performedOn: orNull(businessDate),
  installationCost: orNull(dollars),
});

async function isCostShare(view: View, { program }: Agreement, { code }: PracticeForm): Promise<boolean> {
  return (await loadPractices(view)).get(practiceKeyOf({ program, code }))?.isCostShare ?? false;
}

export const recordPerformance = defineChange({
  name: 'recordPerformance',
  title: 'Record performance',
  input: onForm.extend({
    ...earnings.shape,
    ...performed.shape,
    isFinal: flag,
    /** False if the user saw the form before the center numbered it. */
    isNumbered: z.boolean().default(true),
  }),
  async change(work, agreement, input) {
    const { isFinal, change, extentPerformed } = input;
    const before = requireForm(agreement, input.formId);
    requireState(
      before,
      ['issued', 'partial'],
      before.state === 'completed' ? 'Make a correction instead.' : undefined,
    );
    requireSeen('seenEarned', input.seenEarned, earnedOn(before), 'what is earned');
    requireFund(await loadCountyTable(work), before.fund);
    await requireAllocation(work, before.fund);
    const hasCostShare = await isCostShare(work, agreement, before);
    if (!isFinal && !hasCostShare)
      refuse({
        field: ['isFinal'],
        message: `Practice ${before.code} is not cost-shared, so it is paid only in full.`,
      });
    if (!isFinal && change === NO_MONEY)
      refuse({ field: ['change'], message: 'Enter an amount above zero.' });
    const current = withLineFigures(before, requireLine(agreement, before.lineId), input.takesNewFigures);
    const form: PracticeForm = {
      ...current,
      extentPerformed,
      performedOn: input.performedOn ?? before.performedOn,
      installationCost: input.installationCost ?? before.installationCost,
      payees: payeesAfter(current, input, false),
      state: isFinal ? 'completed' : 'partial',
      final: isFinal ? { on: work.today, approved: current.amount } : null,
      paidAs: await paidAsOf(work, agreement, before, input.isNumbered),
    };
    requireWithin(form.amount, before, form, RAISE_THE_LINE);
    checkPerformed(work, { ...form, performedOn: isFinal ? input.performedOn : form.performedOn });
    requireCertified(input);
    const isEarly = classOf(form.code) === 'easement' && !agreement.details.approvedOn;
    warn(
      [...performanceWarnings(form, hasCostShare), isEarly && 'NRCS has not approved this easement.'],
      input.acceptsWarnings,
    );
    const result = isFinal ? withSlippage(agreement, form) : { agreement, form, slippage: undefined };
    const settled = await settle(work, result.agreement, before, result.form, {
      type: isFinal ? 'final' : 'partial',
      slippage: result.slippage,
    });
    return [
      settled,
      `${isFinal ? 'Final' : 'Partial'} performance of ${formatMoney(change)} on CCC-1245 ${controlNumberOf(form)}`,
    ];
  },
});

const correctable = placeAndDates.extend(performed.shape);

export function correctableOf(form: PracticeForm): z.output<typeof correctable> {
  const fields = pick(form, [
    'location',
    'beginOn',
    'completeOn',
    'extentPerformed',
    'performedOn',
    'installationCost',
  ]);
  return { ...fields, tracts: [...form.tracts] };
}

/** CON-14. After the cutoff it takes an authorization, and the amount approved no longer moves (CON-15). */
export const correctPerformance = defineChange({
  name: 'correctPerformance',
  title: 'Correct performance',
  input: onForm.extend({
    ...earnings.shape,
    before: z.looseObject({}),
    after: correctable,
    reason: text,
    authorizationId: orNull(z.string()),
  }),
  async change(work, agreement, input) {
    const before = requireForm(agreement, input.formId);
    requireState(
      before,
      ['partial', 'completed'],
      before.state === 'issued' ? 'It has no performance to correct.' : undefined,
    );
    requireSeen('seenEarned', input.seenEarned, earnedOn(before), 'what is earned');
    const authorizedBy = await authorizeIfLate(work, before, input.authorizationId);
    const line = requireLine(agreement, before.lineId);
    const current = authorizedBy ? before : withLineFigures(before, line, input.takesNewFigures);
    const form: PracticeForm = {
      ...current,
      ...atField(['after'], () => mergeEdit(correctableOf(before), input.before, input.after)),
      payees: payeesAfter(current, input, true),
      final: current.final && {
        ...current.final,
        approved: toMoney(greater(decimal(current.final.approved), decimal(current.amount))),
      },
    };
    const cure = authorizedBy
      ? 'After the cutoff, more money needs a new practice and CCC-1245.'
      : RAISE_THE_LINE;
    requireWithin(toMoney(lesser(decimal(form.amount), decimal(line.amount))), before, form, cure);
    atField(['after'], () => {
      // A form issued before its easement had a farm has no tracts to keep.
      if (before.tracts.length > 0 || form.tracts.length > 0 || form.completeOn < form.beginOn)
        checkPlaceAndDates(agreement, form);
      checkPerformed(work, form);
    });
    requireCertified(input);
    warn(performanceWarnings(form, await isCostShare(work, agreement, form)), input.acceptsWarnings);
    const result =
      form.final && !authorizedBy ? withSlippage(agreement, form) : { agreement, form, slippage: undefined };
    const notes = {
      type: 'correction',
      slippage: result.slippage,
      reason: input.reason,
      authorizedBy,
    } as const;
    const settled = await settle(work, result.agreement, before, result.form, notes);
    return [
      settled,
      `CCC-1245 ${controlNumberOf(form)} corrected by ${formatMoney(input.change)}: ${input.reason}`,
    ];
  },
});
