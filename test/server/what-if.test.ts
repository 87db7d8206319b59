import { expect, test } from 'vitest';
import { payInMemory } from '../../server/cli/what-if-office.ts';
import { textFile } from '../support/reference-data.ts';

const IN_ORDER = 'Compliant,In Compliance,No Violation,Certified,Not Applicable,Yes,Compliant';
const ENTITIES = ['E1', 'E2', 'E3', 'E4'];

test('SUB-C7 SUB-C16 a what-if run under the old rules gets no default allocation, suspension or refusal', async () => {
  const files = {
    programs: ['program,year,like,limit', 'T,2007,ARC-CO,1000'],
    producers: [
      'id,name,type,tax_id,county',
      'A,A,individual,000770001,20027',
      ...ENTITIES.map((id, count) => `${id},${id},corporation,00077001${count},${count % 2 ? 20029 : 20027}`),
    ],
    members: ['year,parent,member,share', ...ENTITIES.map((id) => `2007,${id},A,0.99`)],
    eligibility: [
      'year,producer,fraud,conservation,controlled_substance,ad1026,foreign,actively_engaged,agi',
      ...['A', ...ENTITIES].map((id) => `2007,${id},${IN_ORDER}`),
    ],
    lines: [
      'program,year,county,payee,reference,gross',
      'T,2007,20029,A,1,900',
      'T,2007,20027,A,2,900',
      'T,2007,20027,E4,3,900',
    ],
  };
  const fileNamed = (name) => files[name] && textFile(`${name}.csv`, files[name].join('\n'));
  const { paid } = await payInMemory('folder', fileNamed, () => new Date('2024-10-15T12:00'));
  expect(paid.map(({ line }) => line.earned)).toEqual(['900.00', '100.00', '900.00']);
});
