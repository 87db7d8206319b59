import { HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { referToRma } from '../../programs/hurricane/hip/commands.ts';
import { saveHipApplications } from '../../programs/hurricane/hip/program.ts';
import { lossesOnOffer } from '../../programs/hurricane/hip/queries.ts';
import { insuredLosses, napLosses } from '../../programs/hurricane/hip/tables.ts';
import type { TipStand } from '../../programs/hurricane/tip/application.ts';
import { recordReview } from '../../programs/hurricane/tip/commands.ts';
import { saveTipApplications } from '../../programs/hurricane/tip/program.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY } from '../setting.ts';
import { approve, sign } from '../steps/applications.ts';
import { certifyAndSign, payableTo } from '../steps/payments.ts';
import { fillTable } from '../steps/rules.ts';
import { growerId, namedInAFile, STORM, type StormGrower } from './storm.ts';

const year = HURRICANE_YEAR;
const SIGNED_ON = '2006-06-05';
const DECIDED_ON = '2006-06-20';

function indemnity(grower: StormGrower, unit: string, crop: 'Corn' | 'Soybeans', paid: number) {
  return {
    ...namedInAFile(grower),
    cropYear: '2005' as const,
    unit,
    crop,
    cropCode: crop === 'Corn' ? '0041' : '0081',
    liability: String(paid * 3),
    production: String(paid),
    indemnity: String(paid),
    lessPremium: String(paid - 600),
    downloadedOn: '2006-05-15',
  };
}

function napLoss(grower: StormGrower, crop: string, cropCode: string, payments: string | null) {
  return {
    ...namedInAFile(grower),
    cropYear: '2005' as const,
    unit: '132',
    crop,
    cropCode,
    payType: '001',
    plantingPeriod: '01',
    disasterOn: STORM.lossOn,
    causes: ['wind' as const],
    loadedOn: '2005-10-06',
    isApproved: true,
    payments,
    receivables: '0',
    expectedValue: '20000',
    production: '12000',
  };
}

/** One is paid and its indemnity then lowered, one is held, one waits for FSA, and one has yet to apply. */
async function showHip(demo: DemoCenter): Promise<void> {
  const corn = indemnity('gale', '100', 'Corn', 14557);
  const rows = [
    corn,
    indemnity('gale', '200', 'Soybeans', 5781),
    indemnity('stormy', '100', 'Corn', 8116),
    indemnity('vinnie', '100', 'Soybeans', 4200),
    indemnity('holly', '300', 'Corn', 9000),
    { ...indemnity('gale', '100', 'Corn', 3000), name: 'NOBODY, NED', idEnding: '0001' },
  ];
  await fillTable(demo, CLAY, insuredLosses, { year, rows });
  const notices = [
    napLoss('gale', 'Watermelons', '0757', '6000'),
    napLoss('holly', 'Watermelons', '0757', '6000'),
    napLoss('holly', 'Squash', '0155', null),
  ];
  await fillTable(demo, CLAY, napLosses, { year, rows: notices });

  const applications = [];
  for (const producerId of (['gale', 'stormy', 'vinnie'] as const).map(growerId)) {
    const { losses } = await demo.ask(CLAY, lossesOnOffer, { producerId });
    applications.push({
      year,
      after: { producerId, losses: losses.map((loss) => ({ ...loss, isSelected: true })) },
    });
  }
  const { ids } = await demo.run(CLAY, 'clerk', saveHipApplications, { applications } as never);
  await sign(demo, ids, SIGNED_ON);
  await approve(demo, ids.slice(0, 1), DECIDED_ON);
  await certifyAndSign(demo, payableTo(growerId('gale')));
  await demo.run(CLAY, 'clerk', referToRma, {
    id: ids[1] ?? '',
    on: DECIDED_ON,
    reason: 'The corn was hailed out in July.',
  });
  const lowered = { ...corn, indemnity: '12557', lessPremium: '11957', downloadedOn: demo.today };
  await fillTable(demo, CLAY, insuredLosses, { year, rows: [lowered] });
}

function claim(grower: StormGrower, own: Partial<TipStand>) {
  const stand = { number: '1', share: '1', ...STORM, cause: 'wind', isCommercial: true, ...own };
  return { year, after: { producerId: growerId(grower), isResponsible: true, stands: [stand] } };
}

/** A corporation cut by its AGI share and its limit, a raised tier for the committee, and one unsigned. */
async function showTip(demo: DemoCenter): Promise<void> {
  const applications = [
    claim('grove', { crop: 'Apples', acres: '120', mapTier: 'I', costPerAcre: '850', tier: 'I' }),
    claim('stormy', {
      crop: 'Peaches',
      acres: '14.5',
      mapTier: 'IV',
      costPerAcre: '320',
      tier: 'III',
      evidence: 'Photographs of a tornado path',
    }),
    claim('gale', { crop: 'Blueberries', acres: '20', mapTier: 'II', costPerAcre: '150', tier: 'IV' }),
  ];
  const { ids } = await demo.run(CLAY, 'clerk', saveTipApplications, { applications } as never);
  const [id = ''] = ids;
  await sign(demo, ids.slice(0, 2), SIGNED_ON);
  await demo.run(CLAY, 'clerk', recordReview, {
    id,
    after: { acreageReportOn: SIGNED_ON, hasMap: true, decidedBy: 'director' },
  });
  await approve(demo, [id], DECIDED_ON);
}

/** The storm and its growers are set up with TAP's cases, which come first. */
export async function showHurricane(demo: DemoCenter): Promise<void> {
  demo.today = demo.daysAgo(0);
  await showHip(demo);
  await showTip(demo);
}
