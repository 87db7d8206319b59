import { sameValue, sortBy } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { type Step, step, type Unit } from '../../../kernel/explanation.ts';
import { formatDate, formatMoney, simplify } from '../../../kernel/format.ts';
import { type Decimal, type DecimalText, decimal } from '../../../kernel/money.ts';
import { type Figure, loadParameters, type Parameter, type Parameters } from '../../../kernel/parameters.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { loadTable, type RowOf, rowStep } from '../../../tables/load-table.ts';
import type { Provenance } from '../../../tables/reference-table.ts';
import { COMMODITIES, type Crop, nameOfCrop } from '../commodities.ts';
import { FIGURES } from '../parameters.ts';
import { packFactors, premiumsAndDiscounts, standards } from '../tables/grades.ts';
import { assessments, borrowingRates, cooperatives, loanRates, postedPrices } from '../tables/rates.ts';
import { type Approved, type Charges, warehouseRates, warehouseReceipts } from '../tables/warehouses.ts';

const KEYED: Provenance = { source: 'Keyed in', status: 'sourced' };

async function loadTables(view: View, year: number) {
  const places = [{ year }];
  return {
    loanRates: await loadTable(view, loanRates, places),
    postedPrices: await loadTable(view, postedPrices),
    borrowingRates: await loadTable(view, borrowingRates),
    assessments: await loadTable(view, assessments),
    cooperatives: await loadTable(view, cooperatives, places),
    premiumsAndDiscounts: await loadTable(view, premiumsAndDiscounts, places),
    packFactors: await loadTable(view, packFactors),
    standards: await loadTable(view, standards),
    warehouseRates: await loadTable(view, warehouseRates),
    warehouseReceipts: await loadTable(view, warehouseReceipts, places),
  };
}

type Tables = Awaited<ReturnType<typeof loadTables>>;

interface Sources {
  readonly year: number;
  readonly county: string;
  readonly parameters: Parameters;
  readonly tables: Tables;
}

/** One calculation for one crop year. Every figure read through it is written into its explanation. */
export class Sheet {
  readonly steps: Step[] = [];
  readonly warnings: string[] = [];
  readonly year: number;
  readonly tables: Tables;
  private readonly sources: Sources;
  /** Stands in for any month that the table lacks, and leaves the table alone (PS-V3). */
  private readonly keyedBorrowingRate: DecimalText | null;

  constructor(sources: Sources, keyedBorrowingRate: DecimalText | null) {
    this.sources = sources;
    this.year = sources.year;
    this.tables = sources.tables;
    this.keyedBorrowingRate = keyedBorrowingRate;
  }

  /** Another calculation on the same figures. */
  blank(): Sheet {
    return new Sheet(this.sources, this.keyedBorrowingRate);
  }

  add(line: Step): Decimal {
    if (!this.steps.some((earlier) => sameValue(earlier, line))) this.steps.push(line);
    return decimal(line.value);
  }

  show(label: string, value: Decimal | DecimalText, unit: Unit, formula?: string): Decimal {
    return this.add(step(label, value, unit, formula ? { formula } : {}));
  }

  /** One of several amounts that are added up. It is listed even if another reads just the same. */
  showPart(label: string, amount: Decimal, formula: string): Decimal {
    const alike = this.steps.filter(
      (earlier) => earlier.formula === formula && earlier.label.startsWith(label),
    );
    return this.show(alike.length > 0 ? `${label} (${alike.length + 1})` : label, amount, 'dollars', formula);
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  figure(parameter: Parameter): Decimal {
    const line = this.sources.parameters.step(parameter, this.year);
    return this.add({
      ...line,
      label: line.label.replace(/^Loans: (.)/, (_all, first: string) => first.toUpperCase()),
    });
  }

  count(parameter: Parameter): number {
    return this.figure(parameter).round().toNumber();
  }

  /** PS-V2. */
  requireOpenYear(): void {
    if (this.sources.parameters.require(FIGURES.isClosed, this.year).value === '0') return;
    refuse({ field: ['year'], message: `Crop year ${this.year} is closed.`, link: { to: 'parameters' } });
  }

  /** A class or a county that has no row of its own takes the row that leaves it blank. */
  private closest<Row>(
    crop: Crop,
    county: string | null,
    find: (key: Crop & { inCounty: string | null }) => Row | undefined,
  ): Row | undefined {
    const own = this.sources.county;
    const counties = (county ?? own) === own || crop.commodity === 'Rice' ? [own, null] : [county];
    const keys = [crop.class, null].flatMap((name) =>
      counties.map((inCounty) => ({ commodity: crop.commodity, class: name, inCounty })),
    );
    return keys.map(find).find((row) => row !== undefined);
  }

  findLoanRate(crop: Crop, county: string | null): RowOf<typeof loanRates> | undefined {
    return this.closest(crop, county, (key) => this.tables.loanRates.find({ year: this.year }, key));
  }

  loanRate(crop: Crop, county: string | null, keyed: DecimalText | null = null): Decimal {
    const name = `${nameOfCrop(crop)} in county ${county ?? this.sources.county}`;
    const row =
      (keyed === null ? this.findLoanRate(crop, county) : { rate: keyed, ...KEYED }) ??
      refuse({
        message: `There is no ${this.year} loan rate for ${name}.`,
        cure: 'Add it to the table, or key the rate.',
        link: { to: 'table', id: loanRates.id, year: this.year },
      });
    return this.add(rowStep(`Loan rate, ${name}`, row.rate, 'dollars', row));
  }

  /** The market value of one unit on a day. */
  value(crop: Crop, county: string | null, on: BusinessDate, keyed: DecimalText | null = null): Decimal {
    const name = `${nameOfCrop(crop)} in county ${county ?? this.sources.county} on ${formatDate(on)}`;
    const row =
      (keyed === null
        ? this.closest(crop, county, (key) => this.tables.postedPrices.find({}, { ...key, on }))
        : { price: keyed, ...KEYED }) ??
      refuse({
        message: `There is no posted price for ${name}.`,
        cure: 'Add it to the table, or key the value.',
        link: { to: 'table', id: postedPrices.id },
      });
    return this.add(rowStep(`Market value, ${name}`, row.price, 'dollars', row));
  }

  /** The table's ceiling on an LDP or a gain for each unit, which catches a mistyped value (12-PS par. 1452). */
  requireWithinHighest(crop: Crop, county: string | null, rate: Decimal): void {
    const most = this.findLoanRate(crop, county)?.mostLdpRate;
    if (!most || rate.lte(most)) return;
    refuse({
      field: ['value'],
      message: `The rate of ${formatMoney(rate)} is above the highest allowed, ${formatMoney(most)}.`,
    });
  }

  /** PS-14: the month's borrowing rate, plus the point. */
  interestRate(on: BusinessDate): Figure {
    const month = `${on.slice(5, 7)}/${on.slice(0, 4)}`;
    const keyed = this.keyedBorrowingRate === null ? undefined : { rate: this.keyedBorrowingRate, ...KEYED };
    const row =
      this.tables.borrowingRates.find({}, { month: on.slice(0, 7) }) ??
      keyed ??
      refuse({
        message: `There is no CCC borrowing rate for ${month}.`,
        cure: 'Add it to the table, or key the rate.',
        link: { to: 'table', id: borrowingRates.id },
      });
    const line = rowStep(`Borrowing rate for ${month}`, row.rate, 'percent', row);
    const value = this.add(line).plus(this.figure(FIGURES.addedPoint)).toFixed();
    return { value, status: line.status ?? 'sourced', source: line.source ?? '' };
  }

  standard({ commodity }: Pick<Crop, 'commodity'>, which: 'pounds' | 'mostMoisture'): Decimal {
    const row = this.tables.standards.require({}, { commodity });
    const label = which === 'pounds' ? 'Pounds in a bushel' : 'Most moisture';
    const value =
      row[which] ??
      refuse({
        message: `"${label}" is not on file for ${commodity}.`,
        cure: 'Add it to the table.',
        link: { to: 'table', id: standards.id },
      });
    return this.add(rowStep(label, value, 'number', row));
  }

  findWarehouse(code: string, crop: Crop, on: BusinessDate): Approved | undefined {
    const { group } = COMMODITIES[crop.commodity];
    const rows = this.tables.warehouseRates
      .rows()
      .filter(
        (row) => simplify(row.warehouse) === simplify(code) && row.group === group && row.effectiveOn <= on,
      );
    return sortBy(rows, (row) => row.effectiveOn).at(-1);
  }

  /** A warehouse's approved rates on a day. If it has none, a lot's own serve, provided they give storage (PS-V3). */
  warehouse(lot: Charges & { readonly warehouse: string }, crop: Crop, on: BusinessDate): Approved {
    const approved = this.findWarehouse(lot.warehouse, crop, on);
    if (approved) return approved;
    const { group } = COMMODITIES[crop.commodity];
    const message = `Warehouse ${lot.warehouse} has no approved ${group.toLowerCase()} rates for ${formatDate(on)}.`;
    if (lot.storageRate === null) {
      refuse({
        message,
        cure: 'Add them to the table, or key the daily storage rate.',
        link: { to: 'table', id: warehouseRates.id },
      });
    }
    this.warn(`${message} Its charges are taken as keyed, and it is taken to be in this county.`);
    return {
      inCounty: null,
      storageRate: lot.storageRate,
      inRate: lot.inRate ?? '0',
      outRate: lot.outRate ?? '0',
    };
  }
}

export async function loadSheet(
  view: View,
  year: number,
  keyedBorrowingRate: DecimalText | null = null,
): Promise<Sheet> {
  const parameters = await loadParameters(view);
  return new Sheet(
    { year, county: view.county, parameters, tables: await loadTables(view, year) },
    keyedBorrowingRate,
  );
}
