import type { ComponentType, ReactElement } from 'react';
import type { ReferenceTable as Table } from '#shared/tables/reference-table';
import type { ScreenProps } from '../../ui/feature.ts';
import { useYear } from '../../workstation/session.ts';
import { ReferenceTable } from '../tables/ReferenceTable.tsx';
import { ProgramPage } from './ApplicationLists.tsx';

interface ProgramTableProps extends ScreenProps {
  readonly programId: string;
  readonly tables: readonly [Table, ...Table[]];
  /** For a program of one year, whatever year is chosen. */
  readonly onlyYear?: number;
}

function ProgramTable({ programId, tables, onlyYear, link }: ProgramTableProps): ReactElement {
  const chosen = useYear();
  const { id, title, description, yearless } = tables.find((table) => table.id === link.id) ?? tables[0];
  return (
    <ProgramPage
      programId={programId}
      title={yearless || onlyYear ? title : `${title}, ${chosen}`}
      subtitle={description}
    >
      <ReferenceTable key={id} id={id} year={onlyYear} />
    </ProgramPage>
  );
}

/** A screen, under a program's tabs, for whichever of its tables the link names. */
export function tableScreen(
  programId: string,
  tables: ProgramTableProps['tables'],
  onlyYear?: number,
): ComponentType<ScreenProps> {
  return ({ link }) => <ProgramTable {...{ programId, tables, onlyYear, link }} />;
}
