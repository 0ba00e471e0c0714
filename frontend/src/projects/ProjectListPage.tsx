import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconChevronDown, IconChevronRight, IconFileUpload, IconPlus } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { keys } from "@/api/cache";
import { api, unwrap } from "@/api/client";
import { allPages } from "@/api/pages";
import type { Project } from "@/api/types";
import { ImportButton } from "@/imports/ImportButton";
import { Empty } from "@/ui/Empty";
import { ListTable, NameCell } from "@/ui/ListTable";
import { Loaded } from "@/ui/Loaded";
import { Moment } from "@/ui/Moment";
import { Card, Page } from "@/ui/Page";
import { useDialog } from "@/ui/useDialog";
import { Examples } from "./Examples";
import { NewProjectDialog } from "./NewProjectDialog";
import { projectPath, ROLE_TITLES } from "./project";

const COLUMNS = [
  { title: "Name" },
  { title: "Your role", width: 130 },
  { title: "Last change", width: 200 },
];

export function ProjectListPage() {
  const creation = useDialog();
  const projects = useQuery({
    queryKey: keys.projects,
    queryFn: () => allPages((query) => unwrap(api.GET("/api/v1/projects/", { params: { query } }))),
    refetchOnWindowFocus: true,
  });
  const actions = (
    <>
      <ImportButton variant="default" />
      <Button leftSection={<IconPlus />} onClick={creation.open}>
        New project
      </Button>
    </>
  );
  return (
    <Page
      title="Projects"
      lead="A project holds fault trees with their results, reports and history."
      actions={actions}
    >
      <Loaded query={projects}>{(all) => <Projects all={all} />}</Loaded>
      {creation.isOpen && <NewProjectDialog onClose={creation.close} />}
    </Page>
  );
}

function Projects({ all }: { all: Project[] }) {
  const [showsArchived, { toggle }] = useDisclosure();
  const active = all.filter((project) => !project.archived);
  const archived = all.filter((project) => project.archived);
  return (
    <>
      {active.length > 0 ? (
        <>
          <ProjectTable label="Projects" projects={active} />
          <Examples prominent={false} />
        </>
      ) : (
        <>
          <Examples prominent />
          <Card>
            <Empty
              icon={IconFileUpload}
              title="Or start from a model of your own"
              text="Drop an Open-PSA XML file anywhere on this page. It becomes a project, and its fault trees are drawn and solved."
            />
          </Card>
        </>
      )}
      {archived.length > 0 && (
        <Button
          variant="subtle"
          color="gray"
          mr="auto"
          aria-expanded={showsArchived}
          leftSection={showsArchived ? <IconChevronDown /> : <IconChevronRight />}
          onClick={toggle}
        >
          Archived ({archived.length})
        </Button>
      )}
      {showsArchived && archived.length > 0 && (
        <ProjectTable label="Archived projects" projects={archived} />
      )}
    </>
  );
}

function ProjectTable({ label, projects }: { label: string; projects: Project[] }) {
  return (
    <Card>
      <ListTable label={label} columns={COLUMNS}>
        {projects.map(({ id, name, description, role, changed_at }) => (
          <tr key={id}>
            <NameCell to={projectPath(id)} name={name} description={description} />
            <td>{ROLE_TITLES[role]}</td>
            <td>
              <Moment at={changed_at} />
            </td>
          </tr>
        ))}
      </ListTable>
    </Card>
  );
}
