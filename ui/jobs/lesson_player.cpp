#include "ui/jobs/lesson_player.h"

namespace ecophase::ui {

LessonPlayer::LessonPlayer(Document& document)
    : document_(document),
      texts_([this] { emit changed(); }, std::chrono::milliseconds(0), QThread::InheritPriority) {
    connect(&document, &Document::changed, this, [this] {
        if (lesson_ && step().scene.model != document_.session().model) stop();
    });
}

void LessonPlayer::start(Lesson lesson) {
    stop();
    document_.sweep("");
    lesson_ = std::make_shared<const Lesson>(std::move(lesson));
    go_to(0, false);
}

void LessonPlayer::stop() {
    if (!std::exchange(lesson_, nullptr)) return;
    texts_.forget();
    document_.set_secrecy(Secrecy::None);
    emit changed();
}

void LessonPlayer::next() {
    if (lesson_ && !at_end())
        awaits_answer() ? go_to(position_, true) : go_to(position_ + 1, false);
}

void LessonPlayer::previous() {
    if (!lesson_ || at_start()) return;
    revealed_ ? go_to(position_, false)
              : go_to(position_ - 1, lesson_->steps[position_ - 1].asks());
}

void LessonPlayer::go_to(std::size_t position, bool revealed) {
    position_ = position;
    revealed_ = revealed;
    document_.open(revealed ? step().revealed : step().scene);
    Secrecy secrecy =
        awaits_answer() || step().hides_thresholds ? Secrecy::Thresholds : Secrecy::None;
    if (awaits_answer() && step().hides_verdict) secrecy = Secrecy::Verdict;
    document_.set_secrecy(secrecy);
    texts_.ask(position, [lesson = lesson_, position](const Job& job, const auto& publish) {
        publish(tell_step(lesson->steps[position], job.cancelled));
    });
    emit changed();
}

}  // namespace ecophase::ui
