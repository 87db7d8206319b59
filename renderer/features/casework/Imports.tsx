import { Group } from '@mantine/core';
import { type ReactElement, type ReactNode, useContext } from 'react';
import { applicationFileOf } from '#shared/casework/imports/application-kind';
import { importFile } from '#shared/casework/imports/apply';
import { exportFile } from '#shared/casework/imports/export';
import type { KindOfFile } from '#shared/casework/imports/kind';
import { IMPORT_KINDS } from '#shared/casework/imports/kinds';
import { ActionMenu } from '../../ui/ActionMenu.tsx';
import { CommandAction } from '../../ui/commands.tsx';
import { RegistryContext } from '../../ui/feature.ts';
import { Columns, Hint, Page, Panel } from '../../ui/layout.tsx';
import { goTo } from '../../ui/links.tsx';
import { exportActions } from '../../ui/printing.tsx';
import { useYear } from '../../workstation/session.ts';
import { ask } from '../../workstation/use-query.ts';

export function useKindsOfFile(): KindOfFile[] {
  return [
    ...IMPORT_KINDS,
    ...useContext(RegistryContext).programs.map(({ program }) => applicationFileOf(program)),
  ];
}

export function DownloadMenu({ kind, isTemplate }: { kind: KindOfFile; isTemplate?: boolean }): ReactElement {
  const year = useYear();
  const label = isTemplate ? 'Template' : 'Export';
  const actions = exportActions(() => ask(exportFile, { kind: kind.id, year, isTemplate }), ['xlsx', 'csv']);
  return <ActionMenu label={label} aria-label={`${label}: ${kind.title}`} actions={actions} />;
}

function KindRow({ kind, children }: { kind: KindOfFile; children?: ReactNode }): ReactElement {
  return (
    <Group wrap="nowrap" gap="xs">
      <strong style={{ flex: children ? '0 0 150px' : 1 }}>{kind.title}</strong>
      {children && <span style={{ flex: 1 }}>{children}</span>}
      <CommandAction
        command={importFile}
        aria-label={`Import: ${kind.title}`}
        onClick={() => goTo({ to: 'import', id: kind.id })}
      >
        Import
      </CommandAction>
      <DownloadMenu kind={kind} isTemplate />
      <DownloadMenu kind={kind} />
    </Group>
  );
}

export function Imports(): ReactElement {
  const applications = useKindsOfFile().slice(IMPORT_KINDS.length);
  return (
    <Page
      title="Import and export"
      subtitle={`Load files in this order. An export holds this county's ${useYear()} records, and imports again.`}
    >
      <Panel title="The office's records">
        {IMPORT_KINDS.map((kind) => (
          <KindRow key={kind.id} kind={kind}>
            {kind.description}
          </KindRow>
        ))}
      </Panel>
      <Panel title="Applications and contracts">
        <Hint>
          One row for each line of the form. They come in unsigned, and one that is changed must be signed
          again.
        </Hint>
        <Columns gutter={40}>
          {applications.map((kind) => (
            <KindRow key={kind.id} kind={kind} />
          ))}
        </Columns>
      </Panel>
      <Hint>
        An export holds only the last four digits of each tax ID. Importing it again leaves the number on file
        as it is.
      </Hint>
    </Page>
  );
}
