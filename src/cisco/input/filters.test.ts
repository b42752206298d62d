import { expect, test } from "vitest";
import { readConfig } from "../read.js";
import { holds, lines, problemsOf } from "../testing/reading.js";

const read = (...text) => readConfig(lines(...text, "R1#"));
const GROUP = ["object-group network G", " host 10.0.0.1"];
const LIST = ["ip access-list extended A", " permit ip object-group G any"];
const verdicts = ({ acls }) =>
  ["10.0.0.1", "10.0.0.2"].map((source) => holds(acls[0].entries[0].match, `gre ${source} -> 10.9.9.9`));

test.each([
  ["show run", [true, false]],
  ["show run | section object-group|access-list", [true, false]],
  ["show run | include object-group|access-list|10.0.0.1", [true, "depends"]],
  ["show run | exclude 10.0.0.2", [true, "depends"]],
  ["show run | include G|access-list|host", ["depends", "depends"]],
])("what a group is known to hold after `%s`", (command, expected) => {
  expect(verdicts(read(`R1#${command}`, ...GROUP, ...LIST))).toEqual(expected);
});

test("a filtered listing takes nothing from a group that was listed whole", () => {
  const again = (...members) => read("R1#sh run", ...GROUP, ...LIST, "R1#sh run | i object-group n|host", ...members);
  expect(verdicts(again(GROUP[0]))).toEqual([true, false]);
  expect(verdicts(again(...GROUP))).toEqual([true, false]);
  expect(verdicts(again(GROUP[0], " host 10.0.0.3"))).toEqual([true, "depends"]);
});

test.each([
  ["show run | include permit|deny", undefined, true],
  ["show run | section permit", undefined, true],
  ["show access-lists | include OUTSIDE|permit", "Extended IP access list OUTSIDE", true],
  ["show access-lists | include Extended|permit", "Extended IP access list OUTSIDE", false],
  ["show ip access-lists OUTSIDE | include permit", undefined, false],
  ["show run | include ^ip access-list|permit", "ip access-list extended OUTSIDE", false],
  ["show run | exclude remark", "ip access-list extended OUTSIDE", false],
])("whether the entries that `%s` shows may be those of several lists", (command, header, mayBe) => {
  const config = read(`R1#${command}`, header ?? "", " permit ip any any", " permit tcp any any");
  expect([config.acls[0].partial, problemsOf(config)]).toEqual([true, mayBe ? ["unreadable 3", "unreadable 4"] : []]);
});

test("a filter does not reach what is typed after its output", () => {
  const typed = ["R1(config)#ip access-list extended A", "R1(config-ext-nacl)#permit ip any any"];
  const config = read("R1#show run | include ntp", ...typed);
  expect([config.acls[0].partial, config.problems]).toEqual([undefined, []]);
});
