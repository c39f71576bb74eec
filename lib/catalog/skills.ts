import * as v from "valibot";
import * as SKILL_FILES from "../../skills/index.ts";
import { checkShape } from "../request/shape.ts";
import { findNamed, sortedByName } from "./search.ts";
import type { Skill, SkillInfo } from "./types.ts";

/** A skill is `key: value` lines between two `---`, then Markdown. */
function parseSkill(file: string): Skill {
  const [, header, body] = /^---\n(.*?)\n---\n+(.*)$/s.exec(file.replaceAll("\r\n", "\n"))!;
  const read = (key: string): string => new RegExp(`^${key}: (.*)$`, "m").exec(header)![1];
  return {
    name: read("name"),
    description: read("description"),
    type: read("type"),
    applies_to: read("applies_to").slice(1, -1).split(", "),
    body,
  };
}

function readSkills(): Skill[] {
  return sortedByName(Object.values(SKILL_FILES).map(parseSkill));
}

export function listSkills(): SkillInfo[] {
  return readSkills().map(({ body: _, ...info }) => info);
}

export async function getSkill(name: string): Promise<Skill> {
  const hint = "`pulse skills list`, or the tool pulse_skills_list, lists them.";
  const skill = findNamed(readSkills(), checkShape(v.string(), name, ["name"]), "skill", hint);
  const { withTables } = await import("./tables.ts");
  return { ...skill, body: withTables(skill.body) };
}
