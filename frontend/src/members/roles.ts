import { ROLE_TITLES } from "@/projects/project";

export const ROLE_OPTIONS = Object.entries(ROLE_TITLES).map(([value, label]) => ({ value, label }));

export const ROLE_HELP =
  "Viewers and reviewers read, solve and make reports. Editors also change the model. Owners also manage members and settings.";
