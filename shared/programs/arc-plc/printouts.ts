import { contractPrintout, type Namer, sharesColumn } from '../../applications/farm-contracts.ts';
import { type Column, column, gridOf, type Section } from '../../reports/grid.ts';
import type { Contract, EnrolledCrop } from './contract.ts';

export function contractSections({ crops }: Contract, nameOf: Namer): Section[] {
  const columns: Column<EnrolledCrop>[] = [
    column('Crop', 'text', (crop) => crop.crop),
    column('Election', 'text', (crop) => crop.election),
    sharesColumn(nameOf),
    column('Irrigated', 'percent', (crop) => crop.irrigatedShare),
    column('PLC yield', 'number', (crop) => crop.plcYield),
    column('Base acres', 'number', (crop) => crop.baseAcres, { total: true }),
  ];
  return [{ grid: gridOf(columns, crops) }];
}

export const PRINTOUTS = [contractPrintout('ARC/PLC contract (CCC-866)', contractSections)];
