import { z } from 'zod';
import { acres } from '../../../farms/schemas.ts';
import { findRepeat, keysOf } from '../../../kernel/collections.ts';
import { choicesOf, type Field, field, type ListField } from '../../../kernel/fields.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { fraction, money, oneOf, quantity } from '../../../kernel/schemas.ts';
import { type Crop, type Crops, labelOfCrop } from '../crops.ts';
import { CROP_KINDS, type CropKind, cropKey } from '../tables.ts';
import { share } from '../units.ts';

export const STAGES = { H: 'Harvested', UH: 'Unharvested', PP: 'Prevented' } as const;

const MOST_LINES = 100;

const yieldLine = z
  .object({
    crop: cropKey,
    stage: oneOf(keysOf(STAGES)),
    share,
    acres,
    /** Left blank, it is the unit's approved yield. */
    yield: quantity(2).nullable().default(null),
    /** Harvested and appraised. */
    production: quantity(2).nullable().default(null),
    assigned: quantity(2).default('0'),
    salvage: money.default('0.00'),
  })
  .refine(({ stage, production }) => stage === 'PP' || production !== null, {
    path: ['production'],
    error: 'Enter it, or 0.',
  });

const valueLine = z.object({
  crop: cropKey,
  share,
  valueBefore: money,
  valueAfter: money,
  ineligibleValue: money.default('0.00'),
  salvage: money.default('0.00'),
  factor: fraction.default('1'),
});

const grazingLine = z.object({
  crop: cropKey,
  share,
  acres,
  adjustmentFactor: quantity(2).default('0'),
  lossFactor: fraction,
  assignedDays: quantity(0).default('0'),
});

export const lossLines = z.object({
  yieldLines: z.array(yieldLine).max(MOST_LINES).default([]),
  valueLines: z.array(valueLine).max(MOST_LINES).default([]),
  grazingLines: z.array(grazingLine).max(MOST_LINES).default([]),
});

export type LossLines = z.output<typeof lossLines>;
export type YieldLine = z.output<typeof yieldLine>;
export type ValueLine = z.output<typeof valueLine>;
export type GrazingLine = z.output<typeof grazingLine>;

export const LIST_OF_KIND = {
  yield: 'yieldLines',
  value: 'valueLines',
  grazing: 'grazingLines',
} as const satisfies Record<CropKind, keyof LossLines>;

export function allLinesOf(lines: LossLines): (YieldLine | ValueLine | GrazingLine)[] {
  return [...lines.yieldLines, ...lines.valueLines, ...lines.grazingLines];
}

function list(name: string, label: string, noun: string, fields: readonly Field[]): ListField {
  const crop = field('crop', 'Crop, type, use, practice', 'text', 5);
  return { name, label, noun, kind: 'list', optional: true, fields: [crop, ...fields] };
}

const SHARE = field('share', 'Share', 'percent', 2);
const NONE = { initial: '0' };
const PLANTED = { when: ({ stage }: Readonly<Record<string, unknown>>) => stage !== 'PP' };

export const LINE_FIELDS: readonly ListField[] = [
  list('yieldLines', 'Harvested, unharvested and prevented acres', 'yield line', [
    { name: 'stage', label: 'Stage', kind: 'choice', choices: choicesOf(STAGES), initial: 'H', span: 3 },
    SHARE,
    field('acres', 'Acres', 'number', 2),
    field('production', 'Production', 'number', 3, PLANTED),
    field('assigned', 'Assigned production', 'number', 3, NONE),
    field('salvage', 'Salvage', 'money', 3, { ...NONE, ...PLANTED }),
    field('yield', 'Yield, if not the approved', 'number', 3, { optional: true }),
  ]),
  list('valueLines', 'Value loss', 'value line', [
    SHARE,
    field('valueBefore', 'Value before', 'money', 5),
    field('valueAfter', 'Value after', 'money'),
    field('ineligibleValue', 'Ineligible causes', 'money', 3, NONE),
    field('salvage', 'Salvage', 'money', 3, NONE),
    field('factor', 'Factor', 'number', 3, { initial: '1' }),
  ]),
  list('grazingLines', 'Grazing', 'grazing line', [
    SHARE,
    field('acres', 'Acres', 'number', 5),
    field('lossFactor', 'Loss factor', 'number', 4),
    field('adjustmentFactor', 'Adjustment factor', 'number', 4, NONE),
    field('assignedDays', 'Assigned AUD', 'number', 4, NONE),
  ]),
];

/** NAP-V2: every line is a row of the crop table, of its own kind, in the group being paid. */
export function checkLines(lines: LossLines, crops: Crops, isInGroup: (crop: Crop) => boolean): void {
  for (const kind of keysOf(LIST_OF_KIND)) {
    const name = LIST_OF_KIND[kind];
    const entries: readonly { crop: string; share: string; stage?: string }[] = lines[name];
    for (const [position, { crop: key }] of entries.entries()) {
      atField([name, position, 'crop'], () => {
        const crop = crops.require(key);
        if (!isInGroup(crop))
          refuse({ message: `${labelOfCrop(crop)} is in another pay group.`, cure: 'Enter it on its own.' });
        if (crop.kind !== kind)
          refuse({ message: `The crop table lists ${labelOfCrop(crop)} under "${CROP_KINDS[crop.kind]}".` });
      });
    }
    const twice = findRepeat(entries, (line) => [line.crop, line.share, line.stage].join());
    if (twice >= 0) {
      const message = 'An earlier line has the same crop, stage and share.';
      refuse({ field: [name, twice, 'crop'], message, cure: 'Put both on one line.' });
    }
  }
}
