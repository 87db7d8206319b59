import { z } from 'zod';
import type { Case } from '../../../applications/records.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { type Step, step } from '../../../kernel/explanation.ts';
import type { Field } from '../../../kernel/fields.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { atField, type Refusal, refuse } from '../../../kernel/refusal.ts';
import { optionalText, recordId } from '../../../kernel/schemas.ts';
import { type CoveredCrop, coverageAmong, linkToCoverage } from '../coverage/records.ts';
import { cropTypeOf, payGroupOf } from '../crops.ts';
import { type Facts, loadFacts } from '../facts.ts';
import type { Notice } from '../notices/records.ts';
import { FIGURES } from '../parameters.ts';
import { payGroupKey } from '../tables.ts';
import { requireShareIn, unitNumber } from '../units.ts';
import { allLinesOf, checkLines, LINE_FIELDS, lossLines } from './lines.ts';
import type { Setting } from './sheet.ts';
import { type Worksheet, worksheetFor } from './worksheet.ts';

export const lossSchema = z.object({
  producerId: recordId,
  unitNumber,
  payGroup: payGroupKey,
  /** Only for the application's title. */
  cropName: optionalText.default(''),
  ...lossLines.shape,
  isComplete: z.boolean().default(false),
  refusesPayment: z.boolean().default(false),
});

/** One producer's application for payment on one pay group of one unit (CCC-576). */
export type Loss = z.output<typeof lossSchema>;

export const LOSS_FIELDS: readonly Field[] = [
  { name: 'producerId', label: 'Producer', kind: 'producer', span: 5 },
  { name: 'unitNumber', label: 'Unit', kind: 'text', span: 3 },
  { name: 'payGroup', label: 'Pay group', kind: 'text', span: 4 },
  { name: 'cropName', label: 'Crop name', kind: 'text', optional: true },
  ...LINE_FIELDS,
  { name: 'isComplete', label: 'All acres of the pay group are recorded', kind: 'checkbox', span: 6 },
  { name: 'refusesPayment', label: 'The producer refuses payment', kind: 'checkbox', span: 6 },
];

export function loadLossFacts(view: View, losses: readonly Case<Pick<Loss, 'producerId'>>[]): Promise<Facts> {
  return loadFacts(
    view,
    losses.map(({ county, year, details }) => ({ county, year, producerId: details.producerId })),
  );
}

export function coveredCropOf(loss: Case<Loss>, facts: Facts): CoveredCrop | undefined {
  const { producerId, payGroup } = loss.details;
  return coverageAmong(facts.coveragesOf(producerId), loss, producerId)?.covered.find(
    (crop) => crop.payGroup === payGroup,
  );
}

function noCoverage(loss: Case<Loss>, facts: Facts): Refusal {
  const { producerId, payGroup } = loss.details;
  const coverage = coverageAmong(facts.coveragesOf(producerId), loss, producerId);
  return {
    field: ['payGroup'],
    message: `The producer has no ${loss.year} coverage filed for ${facts.cropsIn(loss).groupLabel(payGroup)}.`,
    cure: 'File the coverage first.',
    link: coverage ? linkToCoverage(coverage) : { to: 'nap-coverages', year: loss.year },
  };
}

export function noticesFor(loss: Case<Loss>, cropKey: string, facts: Facts): Notice[] {
  return facts
    .noticesOn({ ...loss, unitNumber: loss.details.unitNumber })
    .filter(({ contents }) => cropTypeOf(contents.crop) === cropTypeOf(cropKey));
}

export function isNoticeApproved(loss: Case<Loss>, cropKey: string, facts: Facts): boolean {
  return noticesFor(loss, cropKey, facts).some(({ decision }) => decision?.outcome === 'approved');
}

export function basicLevels(
  parameters: Parameters,
  year: number,
): Pick<Setting, 'coverageLevel' | 'paymentLevel' | 'maximumValue'> {
  return {
    coverageLevel: parameters.step(FIGURES.basicYieldLevel, year),
    paymentLevel: parameters.step(FIGURES.basicPriceLevel, year),
    maximumValue: null,
  };
}

function checkLossLines(loss: Case<Loss>, facts: Facts): void {
  const crops = facts.cropsIn(loss);
  atField(['payGroup'], () => crops.requireGroup(loss.details.payGroup));
  checkLines(loss.details, crops, (crop) => payGroupOf(crop) === loss.details.payGroup);
}

/** It refuses by name whatever is missing: the coverage, a row or figure of the crop table, an approved yield. */
export function worksheetOf(loss: Case<Loss>, facts: Facts): Worksheet {
  const { details, year } = loss;
  const { parameters } = facts;
  const crops = facts.cropsIn(loss);
  const { level, maximumValue } = coveredCropOf(loss, facts) ?? refuse(noCoverage(loss, facts));
  checkLossLines(loss, facts);
  const levels =
    level === 'basic'
      ? basicLevels(parameters, year)
      : {
          coverageLevel: step('Buy-up coverage level', level, 'percent', { source: 'As elected on CCC-471' }),
          paymentLevel: parameters.step(FIGURES.buyUpPriceLevel, year),
          maximumValue,
        };
  return worksheetFor(details, crops.requireGroup(details.payGroup), {
    crops,
    parameters,
    ...levels,
    isNoticeApproved: (crop) => isNoticeApproved(loss, crop, facts),
    approvedYield: (crop): Step => facts.requireYield({ ...loss, unitNumber: details.unitNumber, crop }),
  });
}

/** NAP-V1 and V2. */
export function checkLoss(loss: Case<Loss>, facts: Facts): void {
  const { details } = loss;
  requireShareIn(facts.requireUnit({ ...loss, unitNumber: details.unitNumber }), details.producerId);
  checkLossLines(loss, facts);
  if (!coveredCropOf(loss, facts)) refuse(noCoverage(loss, facts));
  if (allLinesOf(details).length === 0) refuse({ field: ['payGroup'], message: 'Add at least one line.' });
}
