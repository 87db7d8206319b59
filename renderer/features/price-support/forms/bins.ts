import type { Field } from '#shared/kernel/fields';
import { choice, field, optionalField } from '#shared/kernel/fields';
import { SHAPES } from '#shared/programs/price-support/arithmetic/bins';
import { countyField } from '#shared/programs/price-support/fields';
import { GRADES } from '#shared/programs/price-support/inputs';
import { CONDITIONS } from '#shared/programs/price-support/model/application';
import { listField, shownIf } from './choices.ts';

const isShape = (wanted: string): Pick<Field, 'when'> => ({ when: ({ shape }) => shape === wanted });
const BY_VOLUME: Pick<Field, 'when'> = { when: ({ shape }) => shape !== 'weighed' };

/** Lengths are in feet. */
export const MEASUREMENT_FIELDS: readonly Field[] = [
  choice('shape', 'Shape', SHAPES, 3, { initial: 'round' }),
  optionalField('diameter', 'Diameter', 'number', 3, isShape('round')),
  optionalField('circumference', 'Or circumference', 'number', 3, isShape('round')),
  field('length', 'Length', 'number', 3, isShape('rectangular')),
  field('width', 'Width', 'number', 3, isShape('rectangular')),
  field('height', 'Height of grain', 'number', 3, BY_VOLUME),
  field('weighed', 'Weighed quantity', 'number', 3, isShape('weighed')),
  optionalField('coneDiameter', 'Cone diameter', 'number', 3, BY_VOLUME),
  optionalField('coneHeight', 'Peak height', 'number', 3, BY_VOLUME),
  optionalField('coneDepth', 'Or pit depth', 'number', 3, BY_VOLUME),
  optionalField('added', 'Cubic feet added', 'number', 3, BY_VOLUME),
  optionalField('deducted', 'Cubic feet deducted', 'number', 3, BY_VOLUME),
];

export const WEIGHT_FIELDS: readonly Field[] = [
  optionalField('testWeight', 'Test weight', 'number', 3),
  optionalField('moisture', 'Moisture', 'number', 3),
];

export const PLACE_FIELDS: readonly Field[] = [
  optionalField('seal', 'Seal', 'wholeNumber', 3),
  optionalField('farm', 'On farm', 'text', 3),
  countyField('storedIn', 3),
];

export const GRADING_FIELDS: readonly Field[] = [
  choice('willDry', 'Will be dried', { yes: 'Yes', no: 'No' }, 3, {
    optional: true,
    when: ({ moisture }) => Boolean(moisture),
  }),
  choice('grade', 'Grade', GRADES, 3, { optional: true }),
  choice('condition', 'Condition', CONDITIONS, 3, { optional: true, blankLabel: 'Sound' }),
  optionalField('discount', 'Keyed discount', 'money', 3),
];

export function binsField(
  { isMeasured, isHoney, hasCounty = true }: { isMeasured: boolean; isHoney: boolean; hasCounty?: boolean },
  more: readonly Field[],
): Field {
  const fields = [
    ...PLACE_FIELDS.filter(({ name }) => hasCounty || name !== 'storedIn'),
    ...shownIf(!isHoney, [
      field('quantity', isMeasured ? 'Quantity, if not all' : 'Quantity', 'number', 3, {
        optional: isMeasured,
      }),
    ]),
    ...shownIf(isHoney, [
      optionalField('floralSource', 'Floral source', 'text', 3),
      field('containers', 'Containers', 'wholeNumber', 3),
      field('gallons', 'Gallons in each', 'number', 3),
    ]),
    ...shownIf(isMeasured, [...MEASUREMENT_FIELDS, field('measuredOn', 'Measured', 'date', 3)]),
    ...shownIf(!isHoney, WEIGHT_FIELDS),
    ...more,
  ];
  return listField('bins', isMeasured ? 'Bins, measured in feet' : 'Bins', 'bin', fields);
}
