import { HURRICANE_YEAR, hurricaneCounties } from '../../applications/hurricanes/declarations.ts';
import { saveFarms } from '../../farms/save-farm.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, CLOUD } from '../setting.ts';
import { allot } from '../steps/payments.ts';
import { addCast, type DemoProducer, demoIdOf, person } from '../steps/producers.ts';
import { fillTable } from '../steps/rules.ts';

const year = HURRICANE_YEAR;

/** Those who lost trees and crops to a make-believe Rita in Kansas. Each ID ends in 7700 plus their place here. */
const GROWERS = {
  olive: ['Olive', 'Orchardly'],
  perry: ['Perry', 'Pecanshell'],
  vinnie: ['Vinnie', 'Vinetrellis'],
  holly: ['Holly', 'Hedgerow'],
  barry: ['Barry', 'Blueberry'],
  gale: ['Gale', 'Gustworthy'],
  stormy: ['Stormy', 'Squallby'],
  grove: ['', 'Windfall Groves Inc.'],
} as const;

export type StormGrower = keyof typeof GROWERS;

const NICKNAMES = Object.keys(GROWERS) as StormGrower[];

export const STORM = { hurricane: 'Rita', lossOn: '2005-09-25' } as const;

export function growerId(nickname: StormGrower): string {
  return demoIdOf(`storm-${nickname}`);
}

/** As another agency's file would name a grower. */
export function namedInAFile(nickname: StormGrower): { name: string; idEnding: string; idType: 'S' | 'E' } {
  const [firstName, name] = GROWERS[nickname];
  const written = [name, firstName].filter(Boolean).join(', ').toUpperCase();
  return {
    name: written,
    idEnding: String(7700 + NICKNAMES.indexOf(nickname)),
    idType: firstName ? 'S' : 'E',
  };
}

const DIFFERENCES: Partial<Record<StormGrower, Partial<DemoProducer>>> = {
  perry: { paperwork: { agi: 'Not Met' } },
  barry: { counties: [CLAY, CLOUD] },
  grove: {
    businessType: 'corporation',
    members: [
      ['storm-olive', '0.75'],
      ['storm-perry', '0.25'],
    ],
  },
};

function producerOf(nickname: StormGrower): DemoProducer {
  const [firstName, name] = GROWERS[nickname];
  const taxId = `00077${namedInAFile(nickname).idEnding}`;
  return person(`storm-${nickname}`, firstName, name, { taxId, ...DIFFERENCES[nickname] });
}

/** A sample declaration, the growers with their 2005 files, and funds for the three programs. */
export async function setUpTheStorm(demo: DemoCenter): Promise<void> {
  const period = {
    hurricane: STORM.hurricane,
    designation: 'primary',
    from: '2005-09-23',
    to: '2005-11-22',
  } as const;
  await fillTable(demo, CLAY, hurricaneCounties, {
    year,
    rows: [{ county: CLAY, name: 'Clay, Kansas', ...period }],
  });
  await addCast(demo, NICKNAMES.map(producerOf), { firstPosition: 7800, years: [year] });
  const land = { physicalCounty: CLAY, farmlandAcres: '900', croplandAcres: '700' };
  const after = { ...land, operatorId: growerId('grove'), ownerIds: NICKNAMES.map(growerId) };
  await demo.run(CLAY, 'clerk', saveFarms, { farms: [{ year, number: '770', after }] });
  await allot(demo, { '2733': '150000', '2721': '150000', '2722': '150000' });
}
