import { z } from 'zod';
import { mergeEdit } from '../../../kernel/commands/edit.ts';
import { countOf, formatMoney, formatPercent } from '../../../kernel/format.ts';
import { decimal, NO_MONEY } from '../../../kernel/money.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { fraction, optionalText, recordId, text, year } from '../../../kernel/schemas.ts';
import { dollars, orNull, requireTwinsSeen, seenIds, tenths } from '../inputs.ts';
import { type CountyTable, loadCountyTable, requirePractice } from '../setup/county-table.ts';
import { fundCode } from '../setup/fund-codes.ts';
import { classOf } from '../setup/practices.ts';
import { defineChange, onAgreement, requireCanHoldFunds } from './change.ts';
import { requireOwnFund } from './funding.ts';
import { type Agreement, controlNumberOf, type PracticeLine } from './records.ts';
import { earnedOn, liveFormOf, standingOf } from './standing.ts';

const MOST_LINES = 500;

const lineFields = z.object({
  extent: tenths,
  /** Left blank, it is the county's level. */
  level: orNull(fraction),
  fund: fundCode,
  amount: dollars,
  year,
  livestock: optionalText
    .toUpperCase()
    .regex(/^[A-Z]?$/, 'Use one letter.')
    .default(''),
});

export function requireLine({ lines }: Agreement, lineId: string): PracticeLine {
  return (
    lines.find(({ id }) => id === lineId) ??
    refuse({ field: ['lineId'], message: 'This practice has been removed.' })
  );
}

function levelFor(table: CountyTable, { program }: Agreement, code: string, level: string | null): string {
  const highest = requirePractice(table, program, code).level;
  if (level !== null && decimal(level).gt(highest))
    refuse({ field: ['level'], message: `The county's level is ${formatPercent(highest)}.` });
  return level ?? highest;
}

/** CON-V10. */
function requireFunded(agreement: Agreement, { fund }: PracticeLine): void {
  requireOwnFund(agreement, fund);
  const short = decimal(standingOf(agreement, fund).toDistribute).negated();
  if (short.gt(0))
    refuse({
      field: ['amount'],
      message: `This is ${formatMoney(short)} more than ${fund} has left to distribute.`,
      cure: 'Raise the funding first.',
    });
}

export const addPracticeLines = defineChange({
  name: 'addPractices',
  title: 'Add practices',
  input: onAgreement.extend({
    lines: z.array(lineFields.extend({ code: text })).min(1, 'Add at least one.'),
    seenIds,
  }),
  async change(work, before, { lines, seenIds }) {
    requireCanHoldFunds(before);
    const twins = before.lines
      .filter((line) => lines.some(({ code, year }) => code === line.code && year === line.year))
      .map(({ id, code, year }) => ({ id, message: `Someone else has added practice ${code} for ${year}.` }));
    requireTwinsSeen(seenIds, twins);
    if (before.lines.length + lines.length > MOST_LINES)
      refuse({ field: ['lines'], message: `An agreement has at most ${MOST_LINES} practices.` });
    const table = await loadCountyTable(work);
    const misplaced = before.kind === 'easement' ? 'rent' : 'easement';
    const after = { ...before, lines: [...before.lines] };
    for (const [position, typed] of lines.entries()) {
      atField(['lines', position], () => {
        if (classOf(typed.code) === misplaced)
          refuse({
            field: ['code'],
            message: `Practice ${typed.code} does not belong on this ${before.kind}.`,
          });
        const line = {
          ...typed,
          id: work.newId('line', String(position)),
          level: levelFor(table, before, typed.code, typed.level),
        };
        after.lines.push(line);
        requireFunded(after, line);
      });
    }
    return [after, `${countOf(lines.length, 'practice')} added`];
  },
});

/** CON-V11. The year is the payment's program year, so it freezes with the fund and level. */
function checkAgainstForm(agreement: Agreement, before: PracticeLine, after: PracticeLine): void {
  const form = liveFormOf(agreement, before);
  if (!form) return;
  const frozen = (['fund', 'level', 'year'] as const).find((name) => before[name] !== after[name]);
  if (frozen)
    refuse({
      field: [frozen],
      message: `This cannot change while CCC-1245 ${controlNumberOf(form)} stands.`,
    });
  if (decimal(after.amount).lt(earnedOn(form)))
    refuse({
      field: ['amount'],
      message: `${formatMoney(earnedOn(form))} has been earned.`,
      cure: 'Correct the performance first.',
    });
}

export const changePracticeLine = defineChange({
  name: 'changePractice',
  title: 'Change a practice',
  input: onAgreement.extend({ lineId: recordId, before: z.looseObject({}), after: lineFields }),
  async change(work, agreement, { lineId, before, after }) {
    const current = requireLine(agreement, lineId);
    const table = await loadCountyTable(work);
    return atField(['after'], () => {
      const line = mergeEdit(current, before, { ...after, level: after.level ?? current.level });
      checkAgainstForm(agreement, current, line);
      if (line.level !== current.level) levelFor(table, agreement, line.code, line.level);
      const changed = {
        ...agreement,
        lines: agreement.lines.map((other) => (other === current ? line : other)),
      };
      requireFunded(changed, line);
      return [
        changed,
        `Practice ${line.code} of ${line.year} changed, with ${formatMoney(line.amount)} approved`,
      ];
    });
  },
});

export const removePracticeLine = defineChange({
  name: 'removePractice',
  title: 'Remove a practice',
  input: onAgreement.extend({ lineId: recordId }),
  async change(_work, agreement, { lineId }) {
    const line = requireLine(agreement, lineId);
    const form = liveFormOf(agreement, line);
    if (form) {
      const message =
        earnedOn(form) === NO_MONEY
          ? `It has CCC-1245 ${controlNumberOf(form)}.`
          : `${formatMoney(earnedOn(form))} has been earned on it.`;
      refuse({ message, cure: 'Cancel its CCC-1245 first.' });
    }
    return [
      { ...agreement, lines: agreement.lines.filter((other) => other !== line) },
      `Practice ${line.code} of ${line.year} removed`,
    ];
  },
});
