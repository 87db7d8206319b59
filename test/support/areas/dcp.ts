import { saveDcpContracts } from '#shared/programs/dcp/program';
import { ONLY_A } from '../desk.ts';
import { createOffice } from '../office.ts';
import { lifeCycleOf } from './applications.ts';

/** Example 11's corn, but for what it says. */
export function base(more) {
  return {
    crop: 'Corn',
    baseAcres: '200',
    directYield: '120',
    cyclicalYield: '120',
    shares: ONLY_A,
    ...more,
  };
}

/** An office with funds, producers A and B, and A's farm 1. */
export async function openDcp(year = 2011, today = `${year}-10-15`, farm = {}) {
  const office = await createOffice({ today, year });
  await office.people('A', 'B');
  const fund = async () => {
    for (const code of ['DCP', 'DCP-CC', 'ACRE']) await office.allot(code, '1000000');
  };
  await fund();
  await office.farm('1', 'A', { ownerIds: ['A'], ...farm });
  const life = lifeCycleOf(office);
  const input = (more) => ({
    applications: [{ year, after: { farmNumber: '1', election: 'DCP', crops: [base()], ...more } }],
  });
  const dcp = {
    ...life,
    fund,
    input,
    async enroll(more) {
      const [id] = (await office.run(saveDcpContracts, input(more))).ids;
      await life.approve(id);
      return id;
    },
    line: async (id, program = 'DCP') => (await life.lines(id)).find((line) => line.program === program),
  };
  return { office, dcp };
}
