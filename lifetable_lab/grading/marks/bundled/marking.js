// Made from ../grading/marks/script/main.ts by `python run.py bundle`. Do not edit.
"use strict";
(() => {
  // ../grading/marks/script/data.ts
  var rounded = (points) => Math.floor(100 * points + 0.5 + 1e-9) / 100;

  // ../grading/marks/script/book.ts
  var ENTRY = "entry:";
  var randomId = () => [...crypto.getRandomValues(new Uint32Array(2))].map((n) => n.toString(36)).join("");
  var rubricOf = (worksheet, release, id) => JSON.stringify([worksheet, release, id]);
  var subjectOf = (entry2) => "token" in entry2 ? entry2.token : rubricOf(entry2.worksheet, entry2.release, entry2.question);
  var authorOf = ({ origin }) => JSON.stringify([origin.marker, origin.browser]);
  var counts = (mark) => mark.earlier === void 0 && !mark.partly;
  var commentsOf = (marks) => [...new Set(marks.flatMap(({ comment }) => comment || []))].join("\n");
  var Book = class {
    constructor(data2, marker, shelf2) {
      this.data = data2;
      this.marker = marker;
      this.shelf = shelf2;
      this.browser = shelf2.get("browser") ?? randomId();
      shelf2.set("browser", this.browser);
      for (const question of data2.questions) {
        this.logged.set(rubricOf(question.worksheet, question.release, question.id), question.weights);
        for (const { token, marks } of question.answers)
          this.logged.set(token, [...this.logged.get(token) ?? [], ...marks]);
        for (const { origin } of [...question.weights, ...question.answers.flatMap(({ marks }) => marks)]) {
          if (origin.browser === this.browser) this.lastTime = Math.max(this.lastTime, origin.time);
        }
      }
      shelf2.keys().forEach((key) => this.recall(key));
    }
    data;
    marker;
    shelf;
    /** By answer or rubric, and then by author: what `grade` has not read yet. */
    fresh = /* @__PURE__ */ new Map();
    /** By answer or rubric: what it has. */
    logged = /* @__PURE__ */ new Map();
    states = /* @__PURE__ */ new Map();
    /** By answer: the marks that differed, until this marker writes a comment of their own. */
    settling = /* @__PURE__ */ new Map();
    browser;
    lastTime = 0;
    /** Take in an entry from the browser's storage, if it is this marker's. */
    recall(key) {
      const entry2 = key.startsWith(ENTRY) && this.shelf.get(key);
      if (!entry2 || entry2.origin.marker !== this.marker) return;
      if (this.isLogged(entry2)) this.shelf.set(key, void 0);
      else this.take(entry2);
    }
    /** The points of each line. There are several such lists while markers disagree about them. */
    rubrics(question) {
      const changed = this.weights(question).filter(({ points }) => points.length === question.lines.length).map(({ points, out_of }) => points.map((line) => line * question.out_of / out_of));
      const distinct = [...new Map(changed.map((lines) => [String(lines), lines])).values()];
      return distinct.length ? distinct : [question.lines.map(({ points }) => points)];
    }
    worth(question, mark) {
      if (mark.points === null) return [];
      const isTicked = mark.ticks.length > 0 && mark.ticks.length === question.lines.length;
      const values = isTicked ? this.rubrics(question).map((lines) => lines.reduce((sum, p, i) => sum + (mark.ticks[i] ? p : 0), 0)) : [mark.points * question.out_of / mark.out_of];
      return values.map((value) => rounded(Math.min(value, question.out_of)));
    }
    state(question, answer) {
      const states = this.states.get(answer.token) ?? /* @__PURE__ */ new Map();
      let state = states.get(question);
      if (!state) {
        const marks = this.standing(answer.token, answer.marks).filter((m) => m.points !== null || m.comment);
        const current = marks.filter(counts);
        const values = new Set(current.flatMap((mark) => this.worth(question, mark)));
        const isDisputed = values.size > 1;
        const ticked = isDisputed ? void 0 : current.findLast(({ ticks }) => ticks.length);
        const comment = commentsOf(current.filter((mark) => !isDisputed || this.isOwn(mark)));
        const points = isDisputed ? void 0 : [...values][0];
        state = { marks, points, isDisputed, ticks: ticked?.ticks ?? [], comment };
        this.states.set(answer.token, states.set(question, state));
      }
      return state;
    }
    /** With ticks, `points` is worked out from them. Returns what undoes it, until the next save. */
    mark(question, answer, change) {
      const { token } = answer;
      const state = this.state(question, answer);
      const own = state.marks.find((mark) => this.isOwn(mark));
      const before = this.origin(token, []).replaces;
      const blank = { token, points: null, out_of: question.out_of, ticks: [], comment: "" };
      const isComment = change.points === void 0 && !change.ticks;
      if (state.isDisputed && isComment) {
        this.keep({ ...blank, ...own && counts(own) && own, ...change, origin: this.origin(token, []) });
      } else {
        const { ticks, comment, points = null } = state;
        const origin = this.origin(token, this.standing(token, answer.marks));
        const mark = { ...blank, points, ticks, comment, ...change, origin };
        if (mark.ticks.length) mark.points = this.worth(question, { ...mark, points: 0 })[0] ?? 0;
        if (state.isDisputed) this.settling.set(token, state.marks.filter(counts));
        if (change.comment !== void 0) this.settling.delete(token);
        const rivals = this.settling.get(token);
        if (rivals) mark.comment = commentsOf(rivals.filter((rival) => this.upholds(question, mark, rival)));
        this.keep(mark);
      }
      return () => {
        this.settling.delete(token);
        this.keep({
          ...blank,
          ...own,
          isInFile: false,
          origin: { ...this.origin(token, []), replaces: before }
        });
      };
    }
    reweigh(question, points) {
      const { worksheet, release, id, out_of } = question;
      const origin = this.origin(rubricOf(worksheet, release, id), this.weights(question));
      this.keep({ worksheet, release, question: id, points, out_of, origin });
    }
    /** How many of this marker's entries are in no file yet. */
    get unsaved() {
      return this.own().filter((entry2) => !entry2.isInFile).length;
    }
    /** The text of this marker's file: all that they have entered, so it can replace an earlier file. */
    save() {
      const own = this.own();
      for (const entry2 of own.filter(({ isInFile }) => !isInFile)) this.keep({ ...entry2, isInFile: true });
      const logged = [...this.logged.values()].flat().filter(({ origin }) => origin.marker === this.marker && origin.browser);
      const entries = [...new Map([...logged, ...own].map((entry2) => [entry2.origin.id, entry2])).values()].map(
        (entry2) => ({ ...entry2, isInFile: void 0, earlier: void 0 })
      );
      const { kind, format } = this.data;
      const [marks, rubrics] = [true, false].map((isMark2) => entries.filter((e) => "token" in e === isMark2));
      return JSON.stringify({ kind, format, marker: this.marker, marks, rubrics }, null, 1);
    }
    /** Bring in a marker's file, and say how many of its entries are new here. Throws if it is not one. */
    load(text) {
      let file = null;
      try {
        file = JSON.parse(text);
      } catch {
      }
      const { kind, format, marks, rubrics } = Object(file);
      if (kind !== this.data.kind) throw new Error("That is not a file from Save my marks.");
      if (format !== this.data.format) throw new Error("That file is from another version of this page.");
      if (!Array.isArray(marks) || !Array.isArray(rubrics) || !marks.every(isMark) || !rubrics.every(isWeights)) {
        throw new Error("That file is damaged.");
      }
      const taken = [...marks, ...rubrics].filter((entry2) => this.take({ ...entry2, isInFile: true }));
      for (const entry2 of taken)
        if (entry2.origin.marker === this.marker) this.keep({ ...entry2, isInFile: true });
      return taken.length;
    }
    weights({ worksheet, release, id, weights }) {
      return this.standing(rubricOf(worksheet, release, id), weights);
    }
    standing(subject, given) {
      const fresh = [...this.fresh.get(subject)?.values() ?? []];
      const all = [...given, ...fresh].sort((one, other) => one.origin.time - other.origin.time);
      const replaced = new Set(all.flatMap(({ origin }) => origin.replaces));
      const latest = new Map(all.map((entry2) => [authorOf(entry2), entry2]));
      return [...latest.values()].filter(({ origin }) => !replaced.has(origin.id));
    }
    /** A comment that came with no mark is upheld by any. */
    upholds(question, mark, rival) {
      return rival.points === null || this.worth(question, rival)[0] === mark.points;
    }
    /** A fresh entry takes the place of its author's last, so it goes on overruling whatever that did. */
    origin(subject, overruled) {
      const { marker, browser } = this;
      const earlier = this.fresh.get(subject)?.get(JSON.stringify([marker, browser]))?.origin.replaces ?? [];
      const others = overruled.filter((entry2) => !this.isOwn(entry2));
      const replaces = [.../* @__PURE__ */ new Set([...earlier, ...others.map(({ origin }) => origin.id)])];
      this.lastTime = Math.max(Date.now(), this.lastTime + 1);
      return { id: randomId(), marker, browser, time: this.lastTime, replaces };
    }
    isLogged(entry2) {
      return Boolean(this.logged.get(subjectOf(entry2))?.some(({ origin }) => origin.id === entry2.origin.id));
    }
    isOwn({ origin }) {
      return origin.marker === this.marker && origin.browser === this.browser;
    }
    /** This marker's, in any browser, that `grade` has not read. */
    own() {
      const all = [...this.fresh.values()].flatMap((byAuthor) => [...byAuthor.values()]);
      return all.filter(({ origin }) => origin.marker === this.marker);
    }
    keep(entry2) {
      this.take(entry2, true);
      this.shelf.set(ENTRY + subjectOf(entry2) + authorOf(entry2), entry2);
    }
    take(entry2, evenIfHeld = false) {
      const subject = subjectOf(entry2);
      const byAuthor = this.fresh.get(subject) ?? /* @__PURE__ */ new Map();
      const held = byAuthor.get(authorOf(entry2))?.origin.time ?? -1;
      const isNew = this.logged.has(subject) && !this.isLogged(entry2);
      if (!isNew || held >= entry2.origin.time && !evenIfHeld) return false;
      this.fresh.set(subject, byAuthor.set(authorOf(entry2), entry2));
      if (entry2.origin.browser === this.browser) this.lastTime = Math.max(this.lastTime, entry2.origin.time);
      if ("token" in entry2) this.states.delete(subject);
      else this.states.clear();
      return true;
    }
  };
  var isPoints = (value) => typeof value === "number" && value >= 0 && value < 1e6;
  function isEntry(value) {
    const { out_of, origin } = Object(value);
    const texts = [origin?.id, origin?.marker, origin?.browser];
    const isOrigin = texts.every((text) => typeof text === "string") && Array.isArray(origin?.replaces);
    return isOrigin && typeof origin?.time === "number" && isPoints(out_of) && out_of !== 0;
  }
  function isMark(value) {
    const { token, points, ticks, comment } = Object(value);
    const hasTexts = typeof token === "string" && typeof comment === "string";
    return isEntry(value) && hasTexts && (points === null || isPoints(points)) && Array.isArray(ticks);
  }
  function isWeights(value) {
    const { points } = Object(value);
    return isEntry(value) && Array.isArray(points) && points.every(isPoints);
  }

  // ../grading/marks/script/bank.ts
  var COMMENT_KEYS = "qwertyuiop";
  var linesOf = (comment) => comment.split("\n").flatMap((line) => line.trim() || []);
  var Bank = class {
    constructor(book, question) {
      this.book = book;
      this.question = question;
      this.key = `comments:${JSON.stringify([book.marker, question.worksheet, question.release, question.id])}`;
      this.comments = book.shelf.get(this.key) ?? [];
    }
    book;
    question;
    /** The first ten have the keys. */
    comments;
    key;
    /** Take in new comments. One that is no longer used gives up its key only when no other is free. */
    refresh() {
      const { book, question } = this;
      const given = new Set(question.answers.map((answer) => book.state(question, answer).comment));
      const inUse = new Set([...given].flatMap(linesOf));
      const comments = this.comments.filter((text, place) => place < COMMENT_KEYS.length || inUse.has(text));
      for (const text of inUse) {
        if (comments.includes(text)) continue;
        const unused = comments.length < COMMENT_KEYS.length ? -1 : comments.findIndex((old) => !inUse.has(old));
        comments[unused < 0 ? comments.length : unused] = text;
      }
      if (JSON.stringify(comments) !== JSON.stringify(this.comments)) book.shelf.set(this.key, comments);
      this.comments = comments;
    }
  };

  // ../grading/marks/script/elements.ts
  var byId = (id) => document.getElementById(id);
  function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }
  function say(id, text) {
    if (byId(id).textContent !== text) byId(id).textContent = text;
  }
  var counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
  var pointsIn = (text) => /^(\d+[.,]?\d*|[.,]\d+)$/.test(text.trim()) ? Number(text.replace(",", ".")) : void 0;

  // ../grading/marks/script/similar.ts
  var ALL_WORDS_UP_TO = 400;
  function bySimilarity(texts) {
    const vectors = weighted(texts);
    const users = /* @__PURE__ */ new Map();
    vectors.forEach((vector, text) => {
      for (const [word, weight] of vector) {
        const list = users.get(word) ?? { texts: [], weights: [] };
        users.set(word, list);
        list.texts.push(text);
        list.weights.push(weight);
      }
    });
    const left = new Set(texts.keys());
    const likeness = new Float32Array(texts.length);
    const order = [];
    for (let next = 0; left.size; ) {
      order.push(next);
      left.delete(next);
      likeness.fill(0);
      for (const [word, weight] of vectors[next]) {
        const { texts: texts2, weights } = users.get(word);
        for (let i = 0; i < texts2.length; i++) likeness[texts2[i]] += weight * weights[i];
      }
      next = -1;
      for (const other of left) if (next < 0 || likeness[other] > likeness[next]) next = other;
    }
    return order;
  }
  function weighted(texts) {
    const stems = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
    const words = texts.map((text) => new Set(stems(text).map((word) => word.slice(0, 6))));
    const counts2 = /* @__PURE__ */ new Map();
    for (const own of words) for (const word of own) counts2.set(word, (counts2.get(word) ?? 0) + 1);
    const most = Math.max(ALL_WORDS_UP_TO, texts.length / 2);
    const weightOf = (word) => Math.sqrt(Math.log(1 + texts.length / counts2.get(word)));
    return words.map((own) => {
      const weights = [...own].map((word) => [word, weightOf(word)]);
      const length = Math.sqrt(weights.reduce((sum, [, weight]) => sum + weight ** 2, 0));
      const kept = weights.filter(([word]) => counts2.get(word) <= most);
      return new Map(kept.map(([word, weight]) => [word, weight / length]));
    });
  }

  // ../grading/marks/script/pile.ts
  var orders = /* @__PURE__ */ new WeakMap();
  function chosen(question, { section, share, shares: shares2 }) {
    return question.answers.filter(
      ({ token, sections }) => (!section || sections.includes(section)) && parseInt(token.slice(0, 8), 16) % shares2 === share - 1
    );
  }
  var Pile = class {
    constructor(book, question, choice) {
      this.book = book;
      this.question = question;
      if (!orders.has(question)) {
        const order = bySimilarity(question.answers.map(({ text }) => text));
        orders.set(
          question,
          order.map((place) => question.answers[place])
        );
      }
      const wanted = new Set(chosen(question, choice));
      this.answers = orders.get(question).filter(
        (answer) => wanted.has(answer) && (!choice.onlyDisputed || book.state(question, answer).isDisputed)
      );
      this.toNextUnmarked();
    }
    book;
    question;
    answers;
    /** One past the last answer is the end of the pile. */
    place = -1;
    get answer() {
      return this.answers[this.place];
    }
    isMarked = (answer) => this.book.state(this.question, answer).points !== void 0;
    step(by) {
      this.place = Math.max(0, Math.min(this.answers.length, this.place + by));
    }
    /** Onward, then round to any that were skipped. */
    toNextUnmarked() {
      const ahead = this.answers.findIndex((answer, place) => place > this.place && !this.isMarked(answer));
      const next = ahead >= 0 ? ahead : this.answers.findIndex((answer) => !this.isMarked(answer));
      this.place = next >= 0 ? next : this.answers.length;
    }
  };

  // ../grading/marks/script/tables.ts
  var opened = /* @__PURE__ */ new Map();
  function ownTables(layout, cells, place) {
    const texts = cells.split("	");
    const filled = layout.map((table) => {
      const [opening = "", ...labels] = table.words.map((usual) => texts.shift() || usual);
      const columns = labels.splice(0, table.columns);
      const rows = Array.from({ length: table.rows }, () => texts.splice(0, table.columns));
      return { table, opening, columns, rows, labels, singles: texts.splice(0, labels.length) };
    });
    const shown = filled.filter(({ table }) => table.after < place).reverse();
    const first = shown.filter(({ table }) => table.is_asked).slice(0, 2);
    return shown.map((one) => {
      const { table, opening, columns, rows, labels, singles } = one;
      const numbers = labels.map(
        (innerHTML, i) => make("li", {}, make("span", { innerHTML }), ": ", ...entry(singles[i] ?? ""))
      );
      const head = make("tr", {}, ...columns.map((innerHTML) => make("th", { innerHTML, scope: "col" })));
      const body = rows.map((row) => make("tr", {}, ...row.map((text) => make("td", {}, ...entry(text)))));
      const grid = make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
      const details = make(
        "details",
        {
          open: opened.get(table) ?? first.includes(one),
          ontoggle: () => void opened.set(table, details.open)
        },
        make("summary", { innerHTML: `<strong>${table.title}.</strong> ${opening}` }),
        ...numbers.length ? [make("ul", {}, ...numbers)] : [],
        ...rows.length ? [make("div", { className: "scroll", tabIndex: 0 }, grid)] : []
      );
      return details;
    });
  }
  function entry(text) {
    const [own = "", right] = text.split("|");
    if (right === void 0) return [own];
    return [make("span", { className: "missed" }, `✗ ${own || "empty"}`), " ", make("small", {}, `(${right})`)];
  }

  // ../grading/marks/script/desk.ts
  var Desk = class {
    constructor(data2, book, choice, changed) {
      this.data = data2;
      this.book = book;
      this.choice = choice;
      this.changed = changed;
      const comment = byId("comment");
      comment.oninput = () => this.mark({ comment: comment.value }, comment);
      const own = byId("own");
      comment.onblur = own.onblur = () => {
        delete this.steps.at(-1)?.box;
        this.paintComments();
      };
      own.oninput = () => {
        const points = pointsIn(own.value);
        const isMark2 = points !== void 0 && points <= this.question.out_of;
        this.mark({ ticks: [], points: isMark2 ? rounded(points) : null }, own);
        if (own.value.trim() && !isMark2)
          say("message", `A mark is a number from 0 to ${this.question.out_of}.`);
      };
      for (const button of document.querySelectorAll("[data-key]")) {
        button.onclick = () => {
          this.press(button.dataset.key);
          if (this.pile.answer) byId("answer").focus({ preventScroll: true });
        };
      }
      this.deal();
    }
    data;
    book;
    choice;
    changed;
    pile;
    shown;
    bank;
    marked = [];
    // the last marked comes last, for "same"
    steps = [];
    get question() {
      return this.pile.question;
    }
    /** Take up the pile that `choice` describes. */
    deal() {
      const question = this.data.questions[this.choice.question];
      this.pile = new Pile(this.book, question, this.choice);
      this.shown = void 0;
      this.bank = new Bank(this.book, question);
      this.marked = [];
      this.forgetSteps();
      byId("lines").replaceChildren(...question.lines.map(({ html }, place) => this.rubricLine(html, place)));
      this.paint();
    }
    forgetSteps() {
      this.steps = [];
    }
    /** Returns whether the key meant anything. */
    press(key) {
      const { answer } = this.pile;
      const all = (isTicked) => this.question.lines.map(() => isTicked);
      if (key === "ArrowLeft" || key === "ArrowRight") this.pile.step(key === "ArrowLeft" ? -1 : 1);
      else if (key === "Enter") return this.onward();
      else if (key === "z") return this.undo();
      else if (!answer) return false;
      else if (/^[1-9]$/.test(key) && Number(key) <= this.question.lines.length) this.toggle(Number(key) - 1);
      else if (key === "0") this.mark({ ticks: all(false), points: 0 });
      else if (key === "a") this.mark({ ticks: all(true), points: this.question.out_of });
      else if (key === "s") this.markTheSame(answer);
      else if (key === "x") this.mark({ ticks: [], points: null });
      else if (key === "c") this.writeComment();
      else if (key === "m") byId("own").select();
      else if (key.length === 1 && this.bank.comments[COMMENT_KEYS.indexOf(key)]) {
        this.toggleComment(this.bank.comments[COMMENT_KEYS.indexOf(key)]);
      } else return false;
      this.paint();
      return true;
    }
    paint() {
      const { answer, answers, place } = this.pile;
      const marked = answers.filter(this.pile.isMarked).length;
      say(
        "progress",
        `${answer ? `Answer ${place + 1} of ${answers.length}. ` : ""}${marked} marked, ${answers.length - marked} to go.`
      );
      Object.assign(byId("bar"), { max: answers.length || 1, value: marked });
      say("message", "");
      byId("work").hidden = !answer;
      byId("end").hidden = Boolean(answer);
      if (answer) this.paintAnswer(answer);
      else this.paintEnd(marked);
      this.shown = answer;
      this.changed();
    }
    onward() {
      const { answer } = this.pile;
      if (answer && !this.pile.isMarked(answer)) {
        say("message", "This has no mark yet. Tick a line, press 0 for no points, or press → to skip it.");
        return true;
      }
      const next = answer ? void 0 : this.questionWithWork();
      if (next !== void 0 && next !== this.choice.question) {
        this.choice.question = next;
        this.deal();
      } else {
        this.pile.toNextUnmarked();
        this.paint();
      }
      byId(this.pile.answer ? "answer" : "end").focus({ preventScroll: true });
      return true;
    }
    questionWithWork() {
      const hasWork = (question) => chosen(question, this.choice).some((answer) => {
        const { points, isDisputed } = this.book.state(question, answer);
        return this.choice.onlyDisputed ? isDisputed : points === void 0;
      });
      const places = [this.choice.question, ...this.data.questions.keys()];
      return places.find((place) => hasWork(this.data.questions[place]));
    }
    mark(change, box) {
      const { answer } = this.pile;
      if (answer) {
        const undo = this.book.mark(this.question, answer, change);
        if (!box || this.steps.at(-1)?.box !== box) this.steps.push({ answer, undo, box });
        if (change.ticks) this.marked = [...this.marked.filter((other) => other !== answer), answer];
      }
      this.paint();
    }
    /** Any comment that the answer has already is kept. */
    markTheSame(answer) {
      const last = this.marked.findLast((other) => other !== answer && this.pile.isMarked(other));
      if (!last) return;
      const { ticks, points = null, comment } = this.book.state(this.question, last);
      const lines = [this.book.state(this.question, answer).comment, comment].flatMap(linesOf);
      this.mark({ ticks, points, ...comment && { comment: [...new Set(lines)].join("\n") } });
    }
    /** Goes back to the answer that it changes. */
    undo() {
      const step = this.steps.pop();
      if (step) {
        step.undo();
        this.pile.place = this.pile.answers.indexOf(step.answer);
      }
      this.paint();
      say("message", step ? "Undone." : "There is nothing to undo since you last saved or changed the pile.");
      byId(this.pile.answer ? "answer" : "end").focus({ preventScroll: true });
      return true;
    }
    toggle(line) {
      const { ticks } = this.book.state(this.question, this.pile.answer);
      this.mark({ ticks: this.question.lines.map((_, place) => Boolean(ticks[place]) !== (place === line)) });
    }
    toggleComment(text) {
      const lines = linesOf(this.book.state(this.question, this.pile.answer).comment);
      const others = lines.filter((line) => line !== text);
      this.mark({ comment: (others.length < lines.length ? others : [...lines, text]).join("\n") });
    }
    /** On a line of its own, so that it can be used again by itself. */
    writeComment() {
      const comment = byId("comment");
      comment.focus();
      if (comment.value.trim()) comment.value = `${comment.value.trimEnd()}
`;
    }
    rubricLine(innerHTML, place) {
      const tick = make("input", { type: "checkbox", onchange: () => this.toggle(place) });
      const points = make("input", {
        type: "text",
        inputMode: "decimal",
        ariaLabel: `Points for line ${place + 1}`
      });
      points.onchange = () => {
        const value = pointsIn(points.value);
        const isPoints2 = value !== void 0 && value <= this.question.out_of;
        if (isPoints2) this.book.reweigh(this.question, this.book.rubrics(this.question)[0].with(place, value));
        points.blur();
        this.paint();
        const refusal = `A line is worth from 0 to ${this.question.out_of} points, so it is unchanged.`;
        say("message", isPoints2 ? "Every answer with that line ticked is rescored." : refusal);
      };
      const key = make("kbd", {}, place < 9 ? String(place + 1) : "");
      return make("li", {}, make("label", {}, key, tick, make("span", { innerHTML })), points);
    }
    paintAnswer(answer) {
      const { question } = this;
      const state = this.book.state(question, answer);
      const isNew = answer !== this.shown;
      if (isNew) {
        say("answer", answer.text);
        byId("prompt").innerHTML = answer.prompt ?? question.prompt;
        byId("model").innerHTML = answer.model ?? question.model;
        const layout = this.data.layouts[question.layout];
        byId("tables").replaceChildren(...ownTables(layout, this.data.tables[answer.tables], question.place));
        byId("answer").scrollTop = 0;
      }
      const rubrics = this.book.rubrics(question);
      const set = (box, text) => {
        if (isNew || document.activeElement !== box) box.value = text;
      };
      [...byId("lines").children].forEach((line, place) => {
        const [tick, points] = line.querySelectorAll("input");
        tick.checked = Boolean(state.ticks[place]);
        set(points, String(rounded(rubrics[0][place])));
      });
      set(byId("comment"), state.comment);
      set(byId("own"), state.ticks.length ? "" : String(state.points ?? ""));
      const unmarked = state.isDisputed ? "Markers disagree" : "Not marked";
      say("score", state.points === void 0 ? unmarked : `${state.points} of ${question.out_of}`);
      byId("remarks").replaceChildren(...this.remarks(answer, rubrics).map((text) => make("li", {}, text)));
      this.paintComments();
    }
    remarks(answer, rubrics) {
      const { question } = this;
      const { marks, isDisputed } = this.book.state(question, answer);
      const sum = rounded(rubrics[0].reduce((total, points) => total + points, 0));
      const others = marks.filter(
        ({ origin, earlier }) => isDisputed || earlier !== void 0 || origin.marker !== this.book.marker
      ).map((mark) => {
        const lines = mark.ticks.flatMap((isTicked, place) => isTicked ? place + 1 : []).join(", ");
        const given = this.book.worth(question, mark).join(" or ") || "no mark";
        const was = mark.earlier === void 0 ? "" : ` That was for an earlier answer: “${mark.earlier}”`;
        const whom = mark.partly ? ", but not to all who wrote this" : "";
        const wrote = isDisputed && mark.comment ? ` “${mark.comment}”` : "";
        return `${mark.origin.marker || "The workbook"} gave ${given}${lines && ` (ticked: ${lines})`}${whom}.${wrote}${was}`;
      });
      const remarks = [
        answer.students > 1 && `${answer.students} students handed in these very words. One mark serves them all.`,
        answer.revealed && "This was changed after the model answer was shown. It earns nothing unless you mark it.",
        ...others,
        isDisputed && "The mark that you give now settles it, and keeps the comment of whoever gave the same.",
        rubrics.length > 1 && "Markers have set different points for the lines. Type any line's points to settle them.",
        question.lines.length > 0 && sum < question.out_of && `The lines add up to only ${sum} of ${question.out_of}.`,
        sum > question.out_of && `The lines add up to ${sum}, and a mark stops at ${question.out_of}.`
      ];
      return remarks.filter((remark) => typeof remark === "string");
    }
    paintComments() {
      const { answer } = this.pile;
      if (!answer || answer === this.shown && document.activeElement === byId("comment")) return;
      this.bank.refresh();
      const own = linesOf(this.book.state(this.question, answer).comment);
      const buttons = this.bank.comments.map((text, place) => {
        const key = COMMENT_KEYS[place] ? [make("kbd", {}, COMMENT_KEYS[place].toUpperCase())] : [];
        const onclick = () => {
          this.toggleComment(text);
          byId("answer").focus({ preventScroll: true });
        };
        return make(
          "button",
          { type: "button", ariaPressed: String(own.includes(text)), onclick },
          ...key,
          text
        );
      });
      const signature = JSON.stringify([this.bank.comments, own]);
      if (byId("bank").dataset.signature !== signature) byId("bank").replaceChildren(...buttons);
      byId("bank").dataset.signature = signature;
    }
    paintEnd(marked) {
      const { length } = this.pile.answers;
      const next = this.questionWithWork();
      const done = length ? `You have marked ${marked} of ${counted(length, "answer")} here.` : "There is nothing to mark here.";
      const onward = next === this.choice.question ? "those that you skipped" : this.data.questions[next ?? -1]?.title;
      const advice = onward ? `Press Enter for ${onward}.` : "Press Save my marks, and give the file to whoever runs the grader.";
      say("end", `${done} ${advice}`);
    }
  };

  // ../grading/marks/script/shelf.ts
  var PREFIX = "lifetable-lab.marking:";
  var Shelf = class {
    /** Whether something could not be stored, so that closing the page would lose it. */
    hasFailed = false;
    get(key) {
      try {
        return JSON.parse(localStorage.getItem(PREFIX + key) ?? "null") ?? void 0;
      } catch {
        return void 0;
      }
    }
    set(key, value) {
      try {
        if (value === void 0) localStorage.removeItem(PREFIX + key);
        else localStorage.setItem(PREFIX + key, JSON.stringify(value));
      } catch {
        this.hasFailed = true;
      }
    }
    keys() {
      try {
        return Object.keys(localStorage).flatMap(
          (key) => key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []
        );
      } catch {
        this.hasFailed = true;
        return [];
      }
    }
    /** Hear of what another tab stores. */
    watch(changed) {
      addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && changed(key.slice(PREFIX.length)));
    }
  };

  // ../grading/marks/script/main.ts
  var MOST_SHARES = 12;
  var MAX_MEGABYTES = 20;
  var data = JSON.parse(byId("data").textContent);
  var shelf = new Shelf();
  function welcome() {
    const names = shelf.get("markers") ?? [];
    const box = byId("name");
    box.value = names[0] ?? "";
    byId("names").replaceChildren(...names.map((value) => make("option", { value })));
    box.focus();
    byId("welcome").onsubmit = (event) => {
      event.preventDefault();
      const typed = box.value.trim().replace(/\s+/g, " ");
      const marker = names.find((name) => name.toLowerCase() === typed.toLowerCase()) ?? typed;
      if (!marker) return;
      shelf.set("markers", [.../* @__PURE__ */ new Set([marker, ...names])]);
      byId("welcome").hidden = true;
      byId("desk").hidden = false;
      begin(new Book(data, marker, shelf));
    };
  }
  function begin(book) {
    const kept = `choice:${book.marker}:${data.questions.map(({ release, id }) => release + id).join()}`;
    const sections = [...new Set(data.questions.flatMap((q) => q.answers.flatMap((a) => a.sections)))].sort();
    const choice = {
      question: 0,
      section: "",
      share: 1,
      shares: 1,
      ...shelf.get(kept),
      onlyDisputed: false
    };
    if (!sections.includes(choice.section)) choice.section = "";
    const menu = (id, options, take) => {
      const select = byId(id);
      select.replaceChildren(...options.map(([value, text]) => make("option", { value }, text)));
      select.onchange = () => {
        take(select.value);
        desk.deal();
      };
      return select;
    };
    const titles = data.questions.map(({ title }, place) => [String(place), title]);
    const question = menu("question", titles, (value) => choice.question = Number(value));
    const named = sections.map((name) => [name, name]);
    menu("section", [["", "All"], ...named], (value) => choice.section = value).value = choice.section;
    byId("section").parentElement.hidden = !sections.length;
    const takeShare = (value) => [choice.share = 1, choice.shares = 1] = value.split("/").map(Number);
    menu("share", shares(), takeShare).value = `${choice.share}/${choice.shares}`;
    const disputed = byId("disputed");
    disputed.onchange = () => {
      choice.onlyDisputed = disputed.checked;
      desk.deal();
    };
    const desk = new Desk(data, book, choice, () => {
      question.value = String(choice.question);
      shelf.set(kept, choice);
      const current = data.questions[choice.question];
      say(
        "disputes",
        String(current.answers.filter((answer) => book.state(current, answer).isDisputed).length)
      );
      say("saved", whereKept(book.unsaved));
      byId("saved").className = shelf.hasFailed ? "note odd" : "quiet";
    });
    say("marker", book.marker);
    byId("change").onclick = () => location.reload();
    wireFiles(book, desk);
    wireKeys(desk);
    shelf.watch((key) => {
      if (!key.startsWith("entry:")) return;
      book.recall(key);
      desk.paint();
    });
    addEventListener("beforeunload", (event) => shelf.hasFailed && book.unsaved && event.preventDefault());
    byId(byId("work").hidden ? "end" : "answer").focus({ preventScroll: true });
  }
  function shares() {
    const options = [["1/1", "All"]];
    for (let of = 2; of <= MOST_SHARES; of++) {
      for (let share = 1; share <= of; share++) options.push([`${share}/${of}`, `${share} of ${of}`]);
    }
    return options;
  }
  function whereKept(unsaved) {
    if (shelf.hasFailed)
      return "⚠ This browser is not keeping your marks. Press Save my marks before you close the page.";
    return unsaved ? `Kept in this browser. Not yet in your file: ${unsaved}.` : "Nothing is waiting to be saved.";
  }
  function wireFiles(book, desk) {
    byId("save").onclick = () => {
      const name = `marked-by-${book.marker.match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 40) ?? "marker"}.json`;
      const href = URL.createObjectURL(new Blob([book.save()], { type: "application/json" }));
      make("a", { href, download: name }).click();
      desk.forgetSteps();
      byId(byId("work").hidden ? "end" : "answer").focus({ preventScroll: true });
      desk.paint();
      say(
        "message",
        `${name} is among your downloads. It goes in the grader's folder of results, beside marking.html.`
      );
    };
    const picker = byId("file");
    byId("load").onclick = () => picker.click();
    picker.onchange = async () => {
      const said = [];
      for (const file of picker.files ?? []) {
        try {
          if (file.size > MAX_MEGABYTES * 1e6) throw new Error(`That is over ${MAX_MEGABYTES} MB.`);
          said.push(`${file.name}: ${counted(book.load(await file.text()), "new mark")}.`);
        } catch (error) {
          said.push(`${file.name}: ${error.message} Nothing is changed.`);
        }
      }
      picker.value = "";
      desk.deal();
      byId(byId("work").hidden ? "end" : "answer").focus({ preventScroll: true });
      say("message", said.join(" "));
    };
  }
  function wireKeys(desk) {
    document.addEventListener("keydown", (event) => {
      const target = event.target;
      if ((event.ctrlKey || event.metaKey) && event.key === "s") {
        event.preventDefault();
        return byId("save").click();
      }
      const isUndo = event.key === "z" && !target.matches("textarea, input[type=text]");
      if ((event.ctrlKey || event.metaKey) && !isUndo || event.altKey || event.isComposing) return;
      const isArrow = event.key.startsWith("Arrow");
      if (target.matches("textarea, input[type=text]")) {
        if (event.key !== "Escape" && (event.key !== "Enter" || event.shiftKey)) return;
        event.preventDefault();
        return byId("answer").focus({ preventScroll: true });
      }
      if (isArrow ? target.matches("select, .scroll") : event.key === "Enter" && target.matches("button"))
        return;
      const key = /^Digit(\d)$/.exec(event.code)?.[1] ?? (event.key.length > 1 ? event.key : event.key.toLowerCase());
      if (event.repeat && !isArrow && key !== "Tab") event.preventDefault();
      else if (desk.press(key)) event.preventDefault();
    });
  }
  welcome();
})();
