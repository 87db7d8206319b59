import { z } from 'zod';
import { findRepeat, sortBy } from '../../../kernel/collections.ts';
import { defineCommand } from '../../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../../kernel/commands/edit.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { optionalText, quantity, year } from '../../../kernel/schemas.ts';
import { loadCountyCrops } from '../crops.ts';
import { refreshUnit } from '../refresh.ts';
import { cropKey } from '../tables.ts';
import { requireNoInterestIn, requireUnit, unitKeyOf, unitNumber, units } from '../units.ts';
import { MOST_YEARS, type YieldHistory, yieldHistories, yieldKeyOf, yieldYear } from './approved-yield.ts';

const named = z.object({ year, unitNumber, crop: cropKey });

const years = z.array(yieldYear).max(MOST_YEARS, 'Only the latest ten years count. Remove the oldest.');

function checkYears(entries: YieldHistory['years'], cropYear: number): void {
  const twice = findRepeat(entries, (entry) => String(entry.year));
  if (twice >= 0) refuse({ field: ['years', twice, 'year'], message: 'This year is listed twice.' });
  const late = entries.findIndex((entry) => entry.year >= cropYear);
  if (late >= 0) refuse({ field: ['years', late, 'year'], message: `Only years before ${cropYear} count.` });
}

export const saveYieldHistory = defineCommand({
  name: 'nap.saveYieldHistory',
  title: 'Record a yield history',
  roles: ['clerk'],
  input: named.extend({ before: z.looseObject({}).optional(), after: z.object({ years }) }),
  async run(work, { before, after, ...name }) {
    const key = { county: work.county, ...name };
    await requireUnit(work, key);
    const crops = await loadCountyCrops(work, key.year);
    if (atField(['crop'], () => crops.require(key.crop)).kind !== 'yield')
      refuse({ field: ['crop'], message: 'Value loss and grazing crops have no approved yield.' });
    atField(['after'], () => checkYears(after.years, key.year));
    const current = await work.get(yieldHistories, yieldKeyOf(key));
    if (current && !before)
      refuse({
        field: ['crop'],
        message: 'The unit already has a history for this crop.',
        cure: 'Change that one.',
      });
    const ordered = { years: sortBy(after.years, (entry) => String(entry.year)).reverse() };
    const history = current
      ? atField(['after'], () => mergeEdit(current, before ?? {}, ordered))
      : { ...key, ...ordered, adjustment: null };
    work.put(yieldHistories, history);
    await refreshUnit(work, key, 'An approved yield changed');
  },
});

export const adjustYield = defineCommand({
  name: 'nap.adjustYield',
  title: 'Adjust an approved yield',
  roles: ['director'],
  /** A blank yield goes back to the one that the history gives. */
  input: named.extend({ yield: quantity(2).nullable(), reason: optionalText.default('') }),
  async run(work, { yield: adjusted, reason, ...name }) {
    const history =
      (await work.get(yieldHistories, yieldKeyOf({ county: work.county, ...name }))) ??
      refuse({ message: 'The unit has no history for this crop.', cure: 'Record its history first.' });
    requireNoInterestIn(work, await work.get(units, unitKeyOf(history)));
    if (adjusted !== null && !reason) refuse({ field: ['reason'], message: 'Say why it is adjusted.' });
    const adjustment = adjusted === null ? null : { yield: adjusted, reason, by: work.actor.name };
    work.put(yieldHistories, { ...history, adjustment });
    await refreshUnit(work, history, 'An approved yield was adjusted');
  },
});
