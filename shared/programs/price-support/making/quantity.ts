import { formatNumber } from '../../../kernel/format.ts';
import { type Decimal, decimal } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { measure, moistureFactor, needed } from '../arithmetic/bins.ts';
import { round } from '../arithmetic/rounding.ts';
import type { Sheet } from '../arithmetic/sheet.ts';
import { type Crop, unitOf } from '../commodities.ts';
import type { StoredBin } from '../model/application.ts';
import { FIGURES } from '../parameters.ts';

type Contents = Omit<StoredBin, 'storedIn'>;

export interface Stored extends Crop {
  readonly isEar: boolean;
  readonly isMeasured: boolean;
}

/** PS-03. 12-PS prints 18 pounds to the gallon, and the regulation 12. */
function honeyIn(sheet: Sheet, { containers, gallons }: Contents, name: string): Decimal {
  const pounds = sheet.figure(FIGURES.honeyPounds);
  const count = needed(containers === null ? null : String(containers), 'containers');
  return sheet.show(
    `${name}: pounds`,
    round(needed(gallons, 'gallons').times(count).times(pounds), 2),
    'number',
    `${count} × ${gallons} gallons × ${pounds}`,
  );
}

/** What a bin is found to hold. A measurement needs its date (PS-V5). */
export function measured(
  sheet: Sheet,
  stored: Omit<Stored, 'isMeasured'>,
  bin: Contents,
  name: string,
): Decimal {
  if (!bin.measuredOn)
    refuse({ field: ['measuredOn'], message: `Enter the date that ${name.toLowerCase()} was measured.` });
  return measure(sheet, stored, bin, name);
}

/** The quantity of a bin that a loan or LDP is figured on. */
export function quantityOfBin(sheet: Sheet, stored: Stored, bin: Contents, name: string): Decimal {
  if (stored.commodity === 'Honey') return honeyIn(sheet, bin, name);
  const label = `${name}: quantity (${unitOf(stored)})`;
  if (!stored.isMeasured) {
    const certified = needed(bin.quantity, 'quantity');
    const factor = moistureFactor(sheet, stored, bin.moisture, name);
    return factor.eq(1)
      ? sheet.show(label, certified, 'number')
      : sheet.show(
          label,
          round(certified.times(factor), 2),
          'number',
          `${formatNumber(certified)} × ${factor}`,
        );
  }
  const held = measured(sheet, stored, bin, name);
  if (bin.quantity === null) return held;
  if (held.lt(bin.quantity))
    refuse({ field: ['quantity'], message: `The bin measures only ${formatNumber(held)}.` });
  return sheet.show(label, decimal(bin.quantity), 'number');
}

/** Seals count from 1, and none is used twice on a loan (PS-V10). */
export function withSeals<Bin extends Contents>(
  bins: readonly Bin[],
  used: readonly string[] = [],
): (Bin & { seal: number })[] {
  if (bins.length === 0) refuse({ field: ['bins'], message: 'Add at least one bin.' });
  const taken = used.map(Number);
  const keyed = bins.flatMap(({ seal }) => seal ?? []);
  return bins.map((bin, place) => {
    const seal = bin.seal ?? Math.max(0, ...taken, ...keyed) + 1;
    if (taken.includes(seal))
      refuse({ field: ['bins', place, 'seal'], message: `Seal ${seal} has already been used.` });
    taken.push(seal);
    return { ...bin, seal };
  });
}
