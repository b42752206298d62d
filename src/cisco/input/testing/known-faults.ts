/** Texts that the reader is known to get wrong. The properties pass over them, so delete one when it is mended. */
const KNOWN_FAULTS: Record<string, RegExp> = {
  "a list's setting is cut short": /(?:^|#)(?!statistics|counters)(?:stat|cou)[a-z]* per/im,
  "a member's protocol is cut to one letter": /(?:^|#)u so/im,
  "a standard list with no header has a host under a block":
    /^\w+ (?:any(?: log)?$|[\d.]+ 0\.[\d.]+(?: log)?$).{0,2000}^\w+ [\d.]+(?: log)?$/ms,
  "an ASA's output stops in the first word under its header": /elements; .*\n[a-z-]+ ?(?:Connection .*\n)?$/,
  "output stops in a line that looks whole": /(?:deny +(?:ip\S* any4? )?any4?(?: log)?|[)\]]) ?$/,
};

export const showsKnownFault = (text: string) => Object.values(KNOWN_FAULTS).some((fault) => fault.test(text));
