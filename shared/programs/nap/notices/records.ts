import { z } from 'zod';
import { keysOf } from '../../../kernel/collections.ts';
import { addDays, type BusinessDate } from '../../../kernel/dates.ts';
import { formatDate } from '../../../kernel/format.ts';
import { deriveId } from '../../../kernel/ids.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { businessDate, listOf, oneOf } from '../../../kernel/schemas.ts';
import { countyScope, defineTable } from '../../../kernel/store/table.ts';
import type { Crop, Crops, Place } from '../crops.ts';
import { FIGURES } from '../parameters.ts';
import { markOf } from '../status.ts';
import { cropKey } from '../tables.ts';
import { unitKeyOf, unitNumber } from '../units.ts';

const ELIGIBLE_CAUSES = {
  drought: 'Drought',
  hail: 'Hail',
  moisture: 'Excess moisture',
  freeze: 'Freeze',
  heat: 'Heat',
  wind: 'Excess wind',
  tornado: 'Tornado',
  hurricane: 'Hurricane',
  flood: 'Flood',
  earthquake: 'Earthquake',
  volcano: 'Volcanic eruption',
  pests: 'Insects or disease brought on by weather',
} as const;

export const CAUSES = {
  ...ELIGIBLE_CAUSES,
  practice: 'Poor farming practice (not eligible)',
  equipment: 'Equipment or power failure (not eligible)',
  chemical: 'Chemical damage (not eligible)',
  wildlife: 'Wildlife (not eligible)',
  other: 'Another cause (not eligible)',
} as const;

export const LOSS_KINDS = {
  yield: 'Low yield',
  prevented: 'Prevented planting',
  value: 'Value loss',
  grazing: 'Grazing loss',
} as const;

export const DECISIONS = { approved: 'Approved', disapproved: 'Disapproved' } as const;

const EARLY_REPORT_DAYS = 3;

export const noticeContents = z.object({
  unitNumber,
  crop: cropKey,
  lossKind: oneOf(keysOf(LOSS_KINDS)),
  causes: listOf(oneOf(keysOf(CAUSES))).max(20),
  disasterOn: businessDate,
  apparentOn: businessDate.nullable().default(null),
  filedOn: businessDate,
  isHandHarvested: z.boolean().default(false),
  /** When the producer first called or came in. */
  reportedOn: businessDate.nullable().default(null),
});

export type NoticeContents = z.output<typeof noticeContents>;

/** CCC-576, part B. It holds for every use and practice of its crop and type. */
export interface Notice extends Place {
  readonly id: string;
  readonly contents: NoticeContents;
  readonly decision: {
    readonly outcome: keyof typeof DECISIONS;
    readonly on: BusinessDate;
    readonly by: string;
  } | null;
}

export const notices = defineTable<Notice, 'undecided'>({
  name: 'napNotices',
  key: (notice) => notice.id,
  indexes: { undecided: ({ decision, county }) => (decision ? [] : [county]) },
  scope: countyScope,
});

export function unitKeyOfNotice(notice: Notice): string {
  return unitKeyOf({ ...notice, unitNumber: notice.contents.unitNumber });
}

export function versionOfNotice({ contents, decision }: Notice): string {
  return deriveId(JSON.stringify(contents), decision?.outcome ?? '');
}

export function hasEligibleCause({ causes }: NoticeContents): boolean {
  return causes.some((cause) => cause in ELIGIBLE_CAUSES);
}

/** NAP-05 (7 CFR 1437.11). Null where the crop table lacks the date that it runs from. */
function deadlineOf(notice: NoticeContents, crop: Crop, days: number): BusinessDate | null {
  if (notice.lossKind === 'prevented') return crop.finalPlantingOn && addDays(crop.finalPlantingOn, days);
  const known = notice.apparentOn ?? notice.disasterOn;
  return addDays(crop.normalHarvestOn && crop.normalHarvestOn < known ? crop.normalHarvestOn : known, days);
}

export interface Timeliness {
  readonly dueOn: BusinessDate | null;
  /** NAP-V4. A late notice is still taken, and the committee decides it. */
  readonly warnings: readonly string[];
}

export function timelinessOf(notice: NoticeContents, crops: Crops, parameters: Parameters): Timeliness {
  const crop = crops.byKey.get(notice.crop);
  if (!crop) return { dueOn: null, warnings: [crops.lacks(`row for ${notice.crop}`).message] };
  const dueOn = deadlineOf(notice, crop, Number(parameters.require(FIGURES.noticeDays, crops.year).value));
  const warnings: string[] = [];
  if (!dueOn) warnings.push(crops.lacks(`final planting date for ${crops.label(notice.crop)}`).message);
  else if (notice.filedOn > dueOn) warnings.push(`Filed late: it was due on ${formatDate(dueOn)}.`);
  const rule = parameters.require(FIGURES.earlyReport, crops.year);
  const reportBy = addDays(notice.apparentOn ?? notice.disasterOn, EARLY_REPORT_DAYS);
  const isBound = notice.isHandHarvested && notice.lossKind !== 'prevented' && rule.value !== '0';
  if (isBound && (notice.reportedOn ?? notice.filedOn) > reportBy)
    warnings.push(`Not reported within 72 hours${markOf(rule)}.`);
  return { dueOn, warnings };
}
