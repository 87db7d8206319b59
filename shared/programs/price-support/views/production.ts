import { acreageReports, acresInForce } from '../../../farms/acreage/records.ts';
import { groupBy } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { formatNumber } from '../../../kernel/format.ts';
import { type Decimal, type DecimalText, decimal } from '../../../kernel/money.ts';
import { loadNames } from '../../../producers/names.ts';
import { loadTable } from '../../../tables/load-table.ts';
import { cents, sumOf } from '../arithmetic/rounding.ts';
import type { Sheet } from '../arithmetic/sheet.ts';
import { COMMODITIES, COMMODITY_NAMES, type Commodity } from '../commodities.ts';
import { isGrazeOut, ldps } from '../ldp/records.ts';
import { loans, quantityUsedBy } from '../model/loan.ts';
import type { Party } from '../model/parties.ts';
import { quantityIn } from '../model/position.ts';
import { committeeYields } from '../tables/rates.ts';

/** One producer's share of one field. */
export interface Planting {
  readonly producerId: string;
  readonly commodity: Commodity;
  readonly farm: string;
  readonly acres: DecimalText;
  /** Null where the committee has set no yield. */
  readonly projected: DecimalText | null;
}

function commoditiesReportedAs(crop: string): Commodity[] {
  return COMMODITY_NAMES.filter((name) =>
    (COMMODITIES[name].reportedAs ?? [name]).some((start) => crop.startsWith(start)),
  );
}

/** Determined acres, or else reported ones, times the committee's yield (12-PS par. 1488). */
export async function loadPlantings(
  view: View,
  year: number,
  producerIds: readonly string[],
): Promise<Planting[]> {
  const yields = (await loadTable(view, committeeYields, [{ year }])).rows({ year });
  const reports = (await view.find(acreageReports, 'producer', producerIds)).filter(
    (report) => report.county === view.county && report.year === year,
  );
  return reports.flatMap(({ number: farm, certified, fields, state }) =>
    (state === 'draft' ? (certified?.fields ?? []) : fields)
      .filter(({ status }) => status === 'planted')
      .flatMap((field) => {
        const names = commoditiesReportedAs(field.crop);
        const rows = yields.filter((row) => names.includes(row.commodity) && row.practice === field.practice);
        const row =
          rows.find((one) => one.class === field.cropType) ??
          rows.find((one) => one.class === null) ??
          rows[0];
        const commodity = row?.commodity ?? names[0];
        return field.shares.flatMap(({ producerId, share }) => {
          const acres = cents(acresInForce(field), share);
          if (!commodity || !producerIds.includes(producerId)) return [];
          return [
            {
              producerId,
              commodity,
              farm,
              acres: acres.toFixed(),
              projected: row ? cents(acres, row.yield).toFixed() : null,
            },
          ];
        });
      }),
  );
}

export interface Use {
  readonly id: string;
  readonly producerId: string;
  readonly commodity: Commodity;
  readonly quantity: DecimalText;
}

/** Each producer's share of this county's loans and LDPs. */
export async function loadUses(view: View, year: number, producerIds: readonly string[]): Promise<Use[]> {
  const records = [
    ...(await view.find(loans, 'producer', producerIds)).map((loan) => ({
      ...loan,
      commodity: loan.application.commodity,
      used: quantityUsedBy(loan),
    })),
    ...(await view.find(ldps, 'producer', producerIds))
      .filter(({ request }) => !isGrazeOut(request))
      .map((ldp) => ({ ...ldp, commodity: ldp.request.commodity, used: decimal(ldp.quantity) })),
  ];
  return records
    .filter((record) => record.county === view.county && record.year === year && record.used.gt(0))
    .flatMap(({ id, commodity, parties, used }) =>
      parties.map(({ producerId, share }) => ({
        id,
        producerId,
        commodity,
        quantity: cents(used, share).toFixed(),
      })),
    )
    .filter(({ producerId }) => producerIds.includes(producerId));
}

/** PS-V23. */
export async function warnOfProduction(
  view: View,
  sheet: Sheet,
  request: { id: string; commodity: Commodity; parties: readonly Party[] },
  quantity: Decimal,
): Promise<void> {
  const ids = request.parties.map(({ producerId }) => producerId);
  const isCrop = ({ commodity }: { commodity: Commodity }): boolean => commodity === request.commodity;
  const plantings = groupBy(
    (await loadPlantings(view, sheet.year, ids)).filter(isCrop),
    ({ producerId }) => producerId,
  );
  if (plantings.size === 0) return;
  const uses = (await loadUses(view, sheet.year, ids)).filter((use) => isCrop(use) && use.id !== request.id);
  const nameOf = await loadNames(view, ids);
  for (const { producerId, share } of request.parties) {
    const own = plantings.get(producerId) ?? [];
    const most = sumOf(own, ({ projected }) => projected ?? '0');
    const used = quantityIn(uses.filter((use) => use.producerId === producerId)).plus(cents(quantity, share));
    if (own.some(({ projected }) => projected === null))
      sheet.warn(
        `The committee has set no ${sheet.year} yield for ${request.commodity}, so the quantity was not checked.`,
      );
    else if (used.gt(most))
      sheet.warn(
        `Loans and LDPs of ${nameOf(producerId)} would come to ${formatNumber(used)}, and their acres at the committee’s yield to ${formatNumber(most)}.`,
      );
  }
}
