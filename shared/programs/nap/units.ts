import { z } from 'zod';
import { requireNoInterest } from '../../applications/no-interest.ts';
import { farmKeyOf, farms } from '../../farms/records.ts';
import { farmNumber } from '../../farms/schemas.ts';
import { unique } from '../../kernel/collections.ts';
import { defineCommand, type View, type Work } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { formatPercent } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { type DecimalText, sum } from '../../kernel/money.ts';
import { atField, type Refusal, refuse } from '../../kernel/refusal.ts';
import { fraction, listOf, recordId, text, year } from '../../kernel/schemas.ts';
import { defineTable } from '../../kernel/store/table.ts';
import type { Eligibility } from '../../producers/records.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import { requireEachOnce } from '../../producers/share-list.ts';
import type { Place } from './crops.ts';
import { refreshUnit } from './refresh.ts';

export const unitNumber = text
  .regex(/^\d{1,5}(\.\d{1,2})?$/, 'A unit number has up to five digits, such as 190 or 1.02.')
  .transform((number) => String(Number(number)));

/** NAP-V1. */
export const share = fraction.refine((value) => value !== '0', 'A share must be above zero.');

const contents = z.object({
  farmNumbers: listOf(farmNumber).max(200).transform(unique),
  shares: listOf(z.object({ producerId: recordId, share })).max(50),
});

export interface UnitKey extends Place {
  readonly unitNumber: string;
}

/** The land on which the same producers share a crop. Losses are figured for each unit alone. */
export interface Unit extends UnitKey, z.output<typeof contents> {}

export function unitKeyOf({ county, year, unitNumber: number }: UnitKey): string {
  return keyOf(county, year, number);
}

function sharersOf({ shares }: Unit): string[] {
  return shares.map(({ producerId }) => producerId);
}

export const units = defineTable<Unit, 'producer'>({
  name: 'napUnits',
  key: unitKeyOf,
  indexes: { producer: sharersOf },
  scope: (unit) => ({ counties: [unit.county], brings: sharersOf(unit) }),
});

export function missingUnit(key: UnitKey): Refusal {
  return {
    field: ['unitNumber'],
    message: `Unit ${key.unitNumber} is not on file for ${key.year}.`,
    cure: 'Add the unit first.',
    link: { to: 'nap-units', year: key.year },
  };
}

export async function requireUnit(view: View, key: UnitKey): Promise<Unit> {
  return (await view.get(units, unitKeyOf(key))) ?? refuse(missingUnit(key));
}

export function requireShareIn(unit: Unit, producerId: string): DecimalText {
  return (
    unit.shares.find((one) => one.producerId === producerId)?.share ??
    refuse({
      field: ['unitNumber'],
      message: `The producer has no share in unit ${unit.unitNumber}.`,
      cure: 'Add their share to the unit.',
      link: { to: 'nap-units', year: unit.year },
    })
  );
}

/** NAP-V9: a landlord or tenant exemption does not reach a unit on the violating farm (1-NAP par. 1276 K). */
export function violatingFarmOf(unit: Unit, record: Eligibility | undefined): string | undefined {
  return unit.farmNumbers.find((number) => record?.violatingFarms?.includes(keyOf(unit.county, number)));
}

async function checkUnit(work: Work, unit: Unit): Promise<void> {
  atField(['after'], () => requireEachOnce(unit.shares));
  const total = sum(unit.shares.map((one) => one.share));
  if (total.gt(1)) {
    const message = `The shares total ${formatPercent(total)}, and cannot be more than 100%.`;
    refuse({ field: ['after', 'shares'], message });
  }
  const requireLinked = await loadLinked(work, sharersOf(unit));
  for (const [position, id] of sharersOf(unit).entries())
    requireLinked(id, ['after', 'shares', position, 'producerId']);
  const keyFor = (number: string): string => farmKeyOf({ ...unit, number });
  const onFile = await work.getMany(farms, unit.farmNumbers.map(keyFor));
  const unknown = unit.farmNumbers.find((number) => !onFile.has(keyFor(number)));
  if (unknown) {
    const message = `Farm ${unknown} is not on file for ${unit.year}.`;
    refuse({ field: ['after', 'farmNumbers'], message, cure: 'Add the farm first.', link: { to: 'farms' } });
  }
}

export const saveUnit = defineCommand({
  name: 'nap.saveUnit',
  title: 'Save a NAP unit',
  roles: ['clerk'],
  input: z.object({ year, unitNumber, before: z.looseObject({}).optional(), after: contents }),
  async run(work, { before, after, ...named }) {
    const key = { county: work.county, ...named };
    const current = await work.get(units, unitKeyOf(key));
    if (current && !before) {
      const message = `Unit ${key.unitNumber} is already on file for ${key.year}.`;
      refuse({ field: ['unitNumber'], message, cure: 'Change that unit, or use another number.' });
    }
    const unit = current
      ? atField(['after'], () => mergeEdit(current, before ?? {}, after))
      : { ...key, ...after };
    await checkUnit(work, unit);
    work.put(units, unit);
    await refreshUnit(work, unit, 'The unit changed');
  },
});

export function requireNoInterestIn(work: Work, unit: Unit | undefined): void {
  if (unit) requireNoInterest(work, `unit ${unit.unitNumber}`, sharersOf(unit));
}
