import type { BusinessType } from '../producers/business-types.ts';
import type { Random } from './random.ts';
import { CLAY, CLOUD } from './setting.ts';
import { type DemoProducer, entity, PLACES, person } from './steps/producers.ts';

const FIRST_NAMES =
  'Ada Bert Cleo Dale Edna Floyd Gail Hank Iris Jed Kit Lou Mae Ned Opal Pete Rosa Silas Tess Vern'.split(
    ' ',
  );
const LAST_NAMES = [
  ...'Barbwire Cloverpatch Corncrib Dustdevil Fencepost Furrowby Grainbin Haybale Henhouse'.split(' '),
  ...'Milkpail Plowshare Rainbarrel Seedsack Strawstack Weathervane Wheelbarrow Windbreak'.split(' '),
];
const LANDFORMS = 'Creek Ridge Valley Prairie Bend Hollow'.split(' ');
const ORDINARY_PEOPLE = 240;

const ENTITY_ENDINGS: readonly (readonly [BusinessType, string])[] = [
  ['general partnership', 'Partnership'],
  ['corporation', 'Farms Inc.'],
  ['llc', 'Land LLC'],
  ['trust', 'Family Trust'],
];

/** The cases that the demo is there to show. */
export const CAST: readonly DemoProducer[] = [
  person('max', 'Max', 'Bigacre', { counties: [CLAY, CLOUD] }),
  person('ann', 'Ann', 'Sampleworth'),
  person('ben', 'Ben', 'Sampleworth', { paperwork: { agi: null } }),
  person('cal', 'Cal', 'Sampleworth'),
  person('dot', 'Dot', 'Sampleworth'),
  entity('trust', 'trust', 'Sampleworth Family Trust', [
    ['cal', '0.5'],
    ['dot', '0.5'],
  ]),
  entity('corporation', 'corporation', 'Sampleworth Grain Inc.', [
    ['ann', '0.3'],
    ['ben', '0.4'],
    ['trust', '0.3'],
  ]),
  entity('partnership', 'general partnership', 'Sampleworth Brothers Partnership', [
    ['ann', '0.4'],
    ['corporation', '0.6'],
  ]),
  person('pat', 'Pat', 'Placeholder'),
  person('junior', 'Junior', 'Placeholder', { birthDate: '2010-03-14', guardianId: 'pat' }),
  person('otto', 'Otto', 'Overmuch'),
  person('debbie', 'Debbie', 'Owesome'),
  person('renter', 'Rhea', 'Cashrent', { paperwork: { activelyEngaged: 'Partly', croplandFactor: '0.6' } }),
  person('tiny', 'Tim', 'Tinyplot'),
];

function paperworkOf(random: Random): DemoProducer['paperwork'] {
  if (!random.chance(0.07)) return {};
  return random.pick([
    { agi: null },
    { agi: null },
    { ad1026: 'Not Filed' },
    { activelyEngaged: null },
    { agi: 'Not Met' },
    null,
  ]);
}

export function inventNeighbors(random: Random): DemoProducer[] {
  const people = Array.from({ length: ORDINARY_PEOPLE }, (_, count) =>
    person(
      `person-${count}`,
      FIRST_NAMES[count % FIRST_NAMES.length] ?? '',
      LAST_NAMES[count % LAST_NAMES.length] ?? '',
      {
        counties: count % 3 === 2 ? [CLOUD] : [CLAY],
        paperwork: paperworkOf(random),
      },
    ),
  );
  const entities = PLACES.flatMap((place) => LANDFORMS.map((landform) => `${place} ${landform}`)).map(
    (place, count) => {
      const [businessType, ending] = random.pick(ENTITY_ENDINGS);
      const counties = count % 3 === 2 ? [CLOUD] : [CLAY];
      const [share, rest] = random.pick([
        ['0.5', '0.5'],
        ['0.6', '0.4'],
        ['0.75', '0.25'],
      ] as const);
      // People three apart in the list are in the same county.
      const members = [
        [`person-${count}`, share],
        [`person-${count + 51}`, rest],
      ] as const;
      return { ...entity(`entity-${count}`, businessType, `${place} ${ending}`, members), counties };
    },
  );
  return [...people, ...entities];
}
