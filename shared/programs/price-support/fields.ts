import { choice, type Field, field, optionalField } from '../../kernel/fields.ts';
import { CLASS_NAMES, COMMODITY_NAMES } from './commodities.ts';
import { GRADES } from './inputs.ts';

export const COMMODITY_FIELD = choice('commodity', 'Commodity', COMMODITY_NAMES, 4);
export const CLASS_FIELD = choice('class', 'Class', CLASS_NAMES, 4, { optional: true });

export function countyField(name: string, span = 4): Field {
  return optionalField(name, 'Other county code', 'text', span);
}

export const QUALITY_FIELDS: readonly Field[] = [
  choice('grade', 'Grade', GRADES, 3, { optional: true }),
  optionalField('testWeight', 'Test weight', 'number', 3),
  optionalField('moisture', 'Moisture', 'number', 3),
  optionalField('protein', 'Protein', 'number', 3),
  optionalField('millingYield', 'Rice milling yield', 'number', 3),
  optionalField('premium', 'Keyed premium', 'money', 3),
  optionalField('discount', 'Keyed discount', 'money', 3),
  field('isOfficial', 'Official inspection', 'checkbox', 3),
  field('isInfested', 'Infested', 'checkbox', 3),
];
