import type { Family } from "../../packet/packet.js";
import type { Line, Output } from "../scan/line.js";

export type GroupKind = "network" | "service" | "port" | "icmp-type";

export interface Member {
  readonly line: Line;
  /** Without its number. */
  readonly body: string;
  readonly sequence: number | undefined;
  /** It may be cut short, or belong to something else. */
  readonly doubtful: boolean;
}

export interface Group {
  readonly name: string;
  readonly kind: GroupKind;
  /** None where a group can hold both, or no address. */
  readonly family: Family | undefined;
  /** An ASA's object, in which a new member replaces the old. */
  readonly single: boolean;
  /** The output in which it stands. */
  readonly output: Output;
  members: Member[];
  /** It was shown through a filter, which may have hidden members. */
  partial?: boolean;
  /** What stands here may only add to the members that the device had before. */
  hadMembers?: boolean;
  /** The last command that added or removed a member. */
  lastEdit?: Line;
  /** The listing that this one takes the place of. */
  readonly earlier?: Group;
  readonly header: Line;
}

/** Any of its members may be gone, and others added. */
export function doubtMembers(group: Group): void {
  group.members = group.members.map((member) => ({ ...member, doubtful: true }));
}

export class GroupTable {
  private readonly groups = new Map<string, Group>();

  find(name: string, kind: GroupKind, family: Family | undefined): Group | undefined {
    return this.groups.get(`${kind} ${family} ${name}`) ?? this.groups.get(`${kind} undefined ${name}`);
  }

  set(group: Group): void {
    this.groups.set(`${group.kind} ${group.family} ${group.name}`, group);
  }

  delete({ name, kind, family }: Group): void {
    this.groups.delete(`${kind} ${family} ${name}`);
  }

  all(): Iterable<Group> {
    return this.groups.values();
  }
}
