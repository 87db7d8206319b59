import { unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { deriveId } from '../../kernel/ids.ts';
import type { DecimalText } from '../../kernel/money.ts';
import { defineTable } from '../../kernel/store/table.ts';
import { type FarmKey, farmKeyOf } from '../records.ts';
import type { FarmName } from '../store-farm.ts';

export const REPORT_STATES = { draft: 'Draft', certified: 'Certified', determined: 'Determined' } as const;
export const CROP_STATUSES = {
  planted: 'Planted',
  failed: 'Failed',
  prevented: 'Prevented',
  experimental: 'Experimental',
} as const;
export const PRACTICES = { nonirrigated: 'Nonirrigated', irrigated: 'Irrigated' } as const;
export const INTENDED_USES = [
  'Grain',
  'Forage',
  'Grazing',
  'Silage',
  'Seed',
  'Fresh',
  'Processed',
  'Cover only',
  'Green manure',
  'Left standing',
] as const;

/** One line of FSA-578. A field with two crops in a year has two lines. */
export interface ReportedField {
  readonly tractNumber: string;
  readonly field: string;
  readonly crop: string;
  readonly cropType: string;
  readonly use: string | null;
  readonly practice: keyof typeof PRACTICES;
  readonly status: keyof typeof CROP_STATUSES;
  readonly plantedOn: BusinessDate | null;
  readonly reportedAcres: DecimalText;
  readonly shares: readonly { readonly producerId: string; readonly share: DecimalText }[];
}

export interface AcreageField extends ReportedField {
  /** What the office measured. It takes the place of the reported acres (FIN-22). */
  readonly determinedAcres: DecimalText | null;
}

interface Revision {
  readonly on: BusinessDate;
  readonly by: string;
  readonly what: string;
  /** The report as it stood afterward. */
  readonly fields: readonly AcreageField[];
}

export interface AcreageReport extends FarmKey {
  readonly state: keyof typeof REPORT_STATES;
  readonly fields: readonly AcreageField[];
  /** The version the producer last signed. It stays in force while a revision is a draft. */
  readonly certified: { readonly on: BusinessDate; readonly fields: readonly AcreageField[] } | null;
  readonly history: readonly Revision[];
}

export function sharersIn({ fields }: Pick<AcreageReport, 'fields'>): string[] {
  return unique(fields.flatMap(({ shares }) => shares.map(({ producerId }) => producerId)));
}

export const acreageReports = defineTable<AcreageReport, 'producer'>({
  name: 'acreageReports',
  key: farmKeyOf,
  indexes: { producer: sharersIn },
  scope: (report) => ({ counties: [report.county], brings: sharersIn(report) }),
});

export function asReported({ determinedAcres: _measured, ...reported }: AcreageField): ReportedField {
  return reported;
}

export function acresInForce({ determinedAcres, reportedAcres }: AcreageField): DecimalText {
  return determinedAcres ?? reportedAcres;
}

/** Names one version of the fields, so that nobody certifies or measures a version they did not see. */
export function versionOfFields({ fields }: Pick<AcreageReport, 'fields'>): string {
  return deriveId(JSON.stringify(fields));
}

export async function loadReports(
  view: View,
  names: readonly FarmName[],
): Promise<(name: FarmName) => AcreageReport | undefined> {
  const keyFor = ({ year, farmNumber }: FarmName): string =>
    farmKeyOf({ county: view.county, year, number: farmNumber });
  const onFile = await view.getMany(acreageReports, names.map(keyFor));
  return (name) => onFile.get(keyFor(name));
}
