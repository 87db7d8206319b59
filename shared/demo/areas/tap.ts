import { HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import type { Request, Stand } from '../../programs/tap/application.ts';
import { saveChecklist } from '../../programs/tap/checklist.ts';
import { ITEM_LETTERS } from '../../programs/tap/checklist-items.ts';
import { approveCompletions, recordCompletion, recordFindings } from '../../programs/tap/commands.ts';
import { takeRequest } from '../../programs/tap/other-counties.ts';
import type { PracticeCode } from '../../programs/tap/practices.ts';
import { saveTapApplications } from '../../programs/tap/program.ts';
import { drawForDirector } from '../../programs/tap/spot-checks/draw.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, CLOUD } from '../setting.ts';
import { approve, asSeen, sign } from '../steps/applications.ts';
import { growerId, STORM, type StormGrower, setUpTheStorm } from './storm.ts';

const SIGNED_ON = '2007-02-20';

type Work = readonly (readonly [code: PracticeCode, quantity: string, cost: string])[];

interface Orchard extends Pick<Stand, 'crop' | 'kind' | 'acres' | 'trees' | 'lost' | 'damaged'> {
  readonly grower: StormGrower;
  readonly work: Work;
}

const PEACHES: Orchard = {
  grower: 'olive',
  crop: 'Peaches',
  kind: 'fruit',
  acres: '10',
  trees: '1000',
  lost: '400',
  damaged: '0',
  work: [
    ['01', '400', '5000'],
    ['10', '400', '900'],
    ['14', '4', '2400'],
  ],
};
const PECANS: Orchard = {
  grower: 'perry',
  crop: 'Pecans',
  kind: 'pecan',
  acres: '40',
  trees: '900',
  lost: '20',
  damaged: '320',
  work: [['09', '300', '14000']],
};
const GRAPES: Orchard = {
  grower: 'vinnie',
  crop: 'Grapes',
  kind: 'vine',
  acres: '6',
  trees: '3600',
  lost: '500',
  damaged: '700',
  work: [
    ['03', '500', ''],
    ['04', '700', ''],
    ['10', '500', ''],
  ],
};
const FIRS: Orchard = {
  grower: 'holly',
  crop: 'Christmas trees',
  kind: 'ornamental',
  acres: '5',
  trees: '4000',
  lost: '1000',
  damaged: '0',
  work: [
    ['13', '1000', ''],
    ['10', '1000', ''],
    ['14', '5', ''],
  ],
};

function requestOf({ grower, work, ...stand }: Orchard): Request {
  const practices = work.map(([code, requested]) => ({ code, requested }));
  return {
    producerId: growerId(grower),
    ...STORM,
    isResponsible: true,
    isCitizenOrResident: true,
    isInsider: false,
    stands: [{ number: '1', share: '1', ecpPractices: [], ...stand, practices }],
  };
}

function recordPartC(
  demo: DemoCenter,
  id: string,
  { acres, trees, lost, damaged, work }: Orchard,
): Promise<void> {
  const practices = work.map(([code, approved]) => ({ code, approved }));
  const stands = [{ number: '1', visitedOn: '2007-03-06', acres, trees, lost, damaged, practices }];
  return demo.run(CLAY, 'clerk', recordFindings, {
    id,
    after: { acreageReportOn: SIGNED_ON, decidedBy: 'committee', stands },
  });
}

function recordPartD(demo: DemoCenter, id: string, { work }: Orchard): Promise<void> {
  const practices = work.map(([code, completed, cost]) => ({ code, completed, cost, hasEvidence: true }));
  const after = {
    filedOn: demo.today,
    documentsCompleteOn: demo.today,
    stands: [{ number: '1', practices }],
  };
  return demo.run(CLAY, 'clerk', recordCompletion, { id, after });
}

/** One application at each step: to certify, Part D to approve, waiting for the work, to visit, and sent by another county. */
export async function showTap(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(0);
  await setUpTheStorm(demo);
  const orchards = [PEACHES, PECANS, GRAPES, FIRS];
  const applications = orchards.map((orchard) => ({ year: HURRICANE_YEAR, after: requestOf(orchard) }));
  const { ids } = await demo.run(CLAY, 'clerk', saveTapApplications, { applications });
  const [peaches = '', pecans = '', grapes = ''] = ids;

  await sign(demo, ids, SIGNED_ON);
  await recordPartC(demo, peaches, PEACHES);
  await recordPartC(demo, pecans, PECANS);
  await recordPartC(demo, grapes, GRAPES);
  await approve(demo, [peaches, pecans, grapes], '2007-03-20');
  await recordPartD(demo, peaches, PEACHES);
  await recordPartD(demo, pecans, PECANS);
  const answers = Object.fromEntries(
    ITEM_LETTERS.map((letter) => [letter, letter === 'C' || letter === 'F' ? 'na' : 'yes']),
  );
  const blank = Object.fromEntries(ITEM_LETTERS.map((letter) => [letter, null]));
  await demo.run(CLAY, 'clerk', saveChecklist, { id: peaches, before: blank, after: answers, signs: true });
  await demo.run(CLAY, 'director', approveCompletions, {
    items: await asSeen(demo, [peaches]),
    on: demo.today,
  });
  await demo.run(CLAY, 'director', drawForDirector, {});

  const request = requestOf({ ...FIRS, grower: 'barry', crop: 'Blueberries' });
  await demo.run(CLOUD, 'clerk', takeRequest, { homeCounty: CLAY, signedOn: SIGNED_ON, request });
}
