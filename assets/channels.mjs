/** Asking the server, through the Dash callbacks of flgviz/web/channels.py. */

import { dismiss, tell } from "./messages.mjs";

const RETRY_MILLISECONDS = 1500;

/** @typedef {{fields: object, game?: Game, number: number, resolve: (answer: any) => void}} Question */
/** @type {Map<string, Question>} */
const waiting = new Map();
let sent = 0;

/**
 * Resolves to null if a later question on the channel replaces this one, or if the server refuses it.
 * A refusal is shown to the user.
 * @template {keyof Answers} Channel
 * @param {Channel} channel
 * @param {object} fields
 * @param {Game} [game] The game that the question is about.
 * @returns {Promise<Answers[Channel] | null>}
 */
export function ask(channel, fields, game) {
  forget(channel);
  return new Promise((resolve) => {
    const question = { fields: { ...fields, game: game?.key }, game, number: 0, resolve };
    waiting.set(channel, question);
    send(channel, question);
  });
}

/** @param {string} channel */
export function forget(channel) {
  waiting.get(channel)?.resolve(null);
  waiting.delete(channel);
}

/**
 * @param {string} channel
 * @param {Question} question
 */
function send(channel, question) {
  question.number = ++sent;
  window.dash_clientside.set_props(`ask-${channel}`, { data: { ...question.fields, number: question.number } });
}

window.flgviz = {
  replied(channel, text) {
    const reply = JSON.parse(text);
    const question = waiting.get(channel);
    dismiss("offline");
    if (!question || question.number !== reply.number) return;
    if (reply.unknown_game) {
      question.fields = { ...question.fields, text: question.game?.text };
      return send(channel, question);
    }
    waiting.delete(channel);
    if (reply.error) tell("error", reply.error);
    question.resolve(reply.answer ?? null);
  },

  failed(output, message) {
    const channel = /^reply-([\w-]+)\.data$/.exec(output)?.[1] ?? "";
    const question = waiting.get(channel);
    if (!question) return;
    if (message.includes("did not respond")) {
      tell("offline", "The server does not answer. Start flgviz again, and this page will carry on with your game.");
      setTimeout(() => waiting.get(channel) === question && send(channel, question), RETRY_MILLISECONDS);
    } else {
      tell("error", "The server could not do that. Its terminal shows why.");
      forget(channel);
    }
  },
};
