//! The questions, the guesses and the conditions, each with the box that answers it.

use leptos::prelude::*;

use super::state::Reviewer;
use crate::review::Review;
use crate::review::answers::{ALL, Answers, Question, QuestionState, Topic};
use crate::sheet::markup::html;
use crate::web::widgets::{Card, TextBox};

const CONDITIONS: [(Topic, &str, &str); 4] = [
    (Topic::Ambient, "Ambient temperature", "25 °C"),
    (Topic::Duty, "Share of the time that the LEDs are lit", "100 %"),
    (Topic::Current, "Target current, for a gain code", "as the resistor sets"),
    (Topic::Logic, "The controller's high level", "not checked"),
];

/// The review's questions, and one for each answer that no question holds, so that every answer can be seen and changed.
fn all_questions(review: &Review, answers: &Answers) -> Vec<Question> {
    let mut questions = review.questions.clone();
    for answer in answers.iter().filter(|answer| CONDITIONS.iter().all(|(topic, ..)| *topic != answer.topic)) {
        if !questions
            .iter()
            .any(|question| question.topic == answer.topic && question.subject.eq_ignore_ascii_case(&answer.subject))
        {
            let text = format!("{} of {}", answer.topic.noun(), answer.subject);
            questions.push(Question::new(answer.topic, &answer.subject, text).answered_by(Some(answer)));
        }
    }
    questions.sort_by_key(|question| question.topic);
    questions
}

#[component]
pub fn Questions() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let questions = Memo::new(move |_| {
        reviewer.review.get().map_or_else(Vec::new, |review| all_questions(&review, &reviewer.answers.read_untracked()))
    });
    let row = move |first: Question| {
        let topic = first.topic;
        let subject = first.subject.clone();
        let find = move || questions.read().iter().find(|one| one.topic == topic && one.subject == subject).cloned();
        let question =
            Memo::new(move |last: Option<&Question>| find().or(last.cloned()).unwrap_or_else(|| first.clone()));
        view! { <QuestionRow question /> }
    };
    let offer = move || {
        let label = format!("Use the answers that you gave for {}", reviewer.earlier.get()?);
        Some(
            view! { <p class="buttons"><button class="action" on:click=move |_| reviewer.take_earlier_answers()>{label}</button></p> },
        )
    };
    let keeping = move || match reviewer.is_saved.get() {
        true => "Your answers are kept in this browser, and used again when you drop a changed board of the same name.",
        false => "This browser's storage is full or blocked, so your answers last only while this tab is open.",
    };
    view! {
        <Show when=move || !questions.read().is_empty()>
            <Card title="What the file does not say">
                {offer}
                <For each=move || questions.get() key=|question| (question.topic, question.subject.clone()) children=row />
                <p class="note">{keeping}</p>
            </Card>
        </Show>
    }
}

#[component]
fn QuestionRow(question: Memo<Question>) -> impl IntoView {
    let Question { topic, subject, .. } = question.get_untracked();
    let state = move || match question.read().state() {
        QuestionState::Answered => "answered",
        QuestionState::Guessed => "guess",
        QuestionState::Open => "open",
    };
    let guess = move || {
        let question = question.read();
        if question.is_answered {
            return None;
        }
        let guess = question.guess.as_ref()?;
        Some(html(&format!("Taken as {}, {}.", guess.value, guess.reason)))
    };
    let hint = Signal::derive(move || {
        question.read().guess.as_ref().map_or_else(|| topic.example().to_owned(), |guess| guess.value.clone())
    });
    let choices = Signal::derive(move || question.read().choices.clone());
    view! {
        <div class=move || format!("question {}", state()) data-question=format!("{} {subject}", topic.name())>
            <label for=box_id(topic, &subject)>
                <span class="badge">{state}</span>
                <span inner_html=move || html(&question.read().text) />
            </label>
            <AnswerBox topic subject=subject.clone() hint choices />
            <p class="remark" inner_html=move || guess().unwrap_or_default() />
        </div>
    }
}

fn box_id(topic: Topic, subject: &str) -> String {
    format!("answer-{}-{}", topic.name(), subject.replace(char::is_whitespace, "-"))
}

#[component]
fn AnswerBox(
    topic: Topic,
    subject: String,
    #[prop(into)] hint: Signal<String>,
    #[prop(into, optional)] choices: Signal<Vec<String>>,
) -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let id = box_id(topic, &subject);
    let subject = StoredValue::new(subject);
    let typed = Memo::new(move |_| {
        reviewer
            .answers
            .read()
            .typed(topic, &subject.read_value())
            .map(|answer| answer.text.clone())
            .unwrap_or_default()
    });
    let refusal = Memo::new(move |_| {
        let review = reviewer.review.get()?;
        let refusal = review
            .refused
            .iter()
            .find(|refusal| refusal.topic == topic && refusal.subject.eq_ignore_ascii_case(&subject.read_value()))?;
        Some(format!("Not used: {}", refusal.cause))
    });
    view! {
        <input
            id=id.clone()
            list=move || (!choices.read().is_empty()).then(|| format!("{}-choices", box_id(topic, &subject.read_value())))
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            aria-describedby=format!("{id}-fault")
            aria-invalid=move || refusal.read().is_some().to_string()
            placeholder=hint
            prop:value=typed
            on:input=move |event| reviewer.answer(topic, &subject.get_value(), &event_target_value(&event))
        />
        <datalist id=format!("{id}-choices")>
            {move || choices.get().into_iter().map(|choice| view! { <option value=choice /> }).collect_view()}
        </datalist>
        <p class="error" id=format!("{id}-fault")>{move || refusal.get()}</p>
    }
}

#[component]
pub fn Conditions() -> impl IntoView {
    let row = |(topic, label, hint): (Topic, &'static str, &'static str)| {
        view! {
            <div class="question">
                <label for=box_id(topic, ALL)>{label}</label>
                <AnswerBox topic subject=ALL.into() hint=hint.to_owned() />
            </div>
        }
    };
    view! {
        <Card title="Conditions">
            {CONDITIONS.into_iter().map(row).collect_view()}
            <Correction />
        </Card>
    }
}

/// Gives a component a value in place of the file's.
#[component]
fn Correction() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let reference = RwSignal::new(String::new());
    let value = RwSignal::new(String::new());
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        if !reference.read().trim().is_empty() && !value.read().trim().is_empty() {
            reviewer.answer(Topic::Value, reference.get().trim(), &value.get());
            reviewer.settle();
            reference.set(String::new());
            value.set(String::new());
        }
    };
    view! {
        <details class="fold">
            <summary>"Correct a component's value"</summary>
            <p class="note">"Give a driver's part number, a resistance, DNP for a part that is not fitted, or 0 for a closed jumper."</p>
            <form class="buttons" on:submit=submit>
                <TextBox label="Reference" hint="R2" text=reference on_input=move |text| reference.set(text) />
                <TextBox label="Value" hint="DNP" text=value on_input=move |text| value.set(text) />
                <button>"Correct"</button>
            </form>
        </details>
    }
}
