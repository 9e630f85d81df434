// The texts and the questionnaire. Python takes them from texts/ and schema/, and each page fills this in at its start.
export const data = {};
