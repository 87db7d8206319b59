import { type Task, taskList } from '#shared/office/tasks';
import { useDesk } from '../workstation/desk.ts';
import { useQuery } from '../workstation/use-query.ts';
import { isTaskFor } from './work-by-role.ts';

/** The work that waits for the user's roles. It is undefined while loading. */
export function useTasks(): Task[] | undefined {
  const { actor } = useDesk();
  return useQuery(taskList, null)?.filter((task) => task.count > 0 && isTaskFor(task, actor));
}
