import { saveFarms } from '../../farms/save-farm.ts';
import { ALL_IN_ORDER, MEMBER_ONLY } from '../../producers/eligibility-checks.ts';
import { saveRepresentative } from '../../producers/representatives.ts';
import { saveEligibility } from '../../producers/save-eligibility.ts';
import { saveOwnership } from '../../producers/save-ownership.ts';
import { addProducers } from '../../producers/save-producer.ts';
import { allocateLimit } from '../../subsidiary/allocation/allocate.ts';
import { setOfficeZip } from '../../subsidiary/office-zips.ts';
import { saveRequest } from '../../subsidiary/requests.ts';
import { CAST } from '../cast.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY, CLOUD, DEMO_YEAR } from '../setting.ts';
import { demoIdOf } from '../steps/producers.ts';

const PERSON_RULE_YEAR = 2007;

/** A limit that two counties divide, a request about it, a power of attorney, a duplicate, and a year under the old rules. */
export async function keepSubsidiaryFiles(demo: DemoCenter): Promise<void> {
  const max = { producerId: demoIdOf('max'), year: DEMO_YEAR };
  await demo.run(CLAY, 'director', setOfficeZip, { zip: '00020' });
  await demo.run(CLOUD, 'director', setOfficeZip, { zip: '00029' });
  const amounts = [
    { county: CLAY, amount: '85000' },
    { county: CLOUD, amount: '40000' },
  ];
  await demo.run(CLAY, 'clerk', allocateLimit, { ...max, group: 'LFP', after: { amounts } });
  await demo.run(CLOUD, 'clerk', saveRequest, {
    ...max,
    after: {
      otherCounty: CLAY,
      amounts: [{ action: 'increase', group: 'LFP', amount: '15000' }],
      remarks: 'He has leased more pasture here.',
    },
  });
  await demo.run(CLAY, 'clerk', saveRepresentative, {
    producerId: demoIdOf('dot'),
    after: {
      representativeId: demoIdOf('ann'),
      capacity: 'attorney',
      from: `${DEMO_YEAR}-02-01`,
      getsMail: true,
    },
  });
  await demo.run(CLAY, 'clerk', addProducers, {
    producers: [{ businessType: 'individual', firstName: 'Tim', name: 'Tinyplot', phone: '785-555-0199' }],
  });
  await enterPersonRuleYear(demo);
}

async function enterPersonRuleYear(demo: DemoCenter): Promise<void> {
  const year = PERSON_RULE_YEAR;
  const family = CAST.filter(({ id, name }) => id === 'max' || name.startsWith('Sampleworth'));
  const records = family.map(({ id }) => ({
    producerId: demoIdOf(id),
    year,
    after: { ...ALL_IN_ORDER, person: 'Yes', ...(id === 'ben' && { activelyEngaged: MEMBER_ONLY }) },
  }));
  await demo.run(CLAY, 'clerk', saveEligibility, { records });
  const owned = family.flatMap(({ id, members = [] }) => {
    const typed = members.map(([member, share]) => ({
      producerId: demoIdOf(member),
      share,
      permitted: member === 'dot' ? 'D' : 'Y',
    }));
    return typed.length > 0 ? [{ parentId: demoIdOf(id), year, after: { members: typed } }] : [];
  });
  await demo.run(CLAY, 'clerk', saveOwnership, { records: owned });
  for (const county of [CLAY, CLOUD]) {
    const after = {
      physicalCounty: county,
      operatorId: demoIdOf('max'),
      farmlandAcres: '1280',
      croplandAcres: '1100',
    };
    await demo.run(county, 'clerk', saveFarms, { farms: [{ year, number: '101', after }] });
  }
}
