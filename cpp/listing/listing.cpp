#include "listing/listing.hpp"

#include "common/search.hpp"
#include "listing/candidate.hpp"
#include "listing/classes.hpp"
#include "listing/fixed.hpp"

namespace polyperim::listing {
namespace {

constexpr std::size_t kBytesPerBatch = 1 << 16;
constexpr std::uint64_t kTicksPerBatch = 1 << 16;

}  // namespace

std::unique_ptr<Tree> tree_for(const Request& request) {
  const auto& box = request.box;
  const auto is_side = [](int side) { return 1 <= side && side <= kMaxSize; };
  require(1 <= request.n && request.n <= kMaxSize, "the size is out of range");
  require(1 <= request.dim && request.dim <= kMaxDim, "the dimension is out of range");
  require(box.empty() || std::ssize(box) == request.dim, "the box needs a side for each axis");
  require(std::ranges::all_of(box, is_side), "a side of the box is out of range");
  require(std::ranges::is_sorted(box, std::greater()), "the sides of the box must decrease");
  if (request.symmetry == Symmetry::kFixed) return fixed_tree(request);
  require(std::min(request.n - 1, request.dim) <= kMaxAxes, "the shapes have too many axes");
  return class_tree(request);
}

Listing::Listing(const Request& request, Encoding encoding)
    : request_(request), encoding_(encoding), tree_(tree_for(request)) {}

Batch Listing::next(Effort& effort) {
  Encoder encoder(encoding_, request_.dim);
  const std::uint64_t start = effort.ticks();
  const auto full = [&] {
    return encoder.bytes().size() >= kBytesPerBatch || effort.ticks() - start >= kTicksPerBatch;
  };
  while (!done() && !full()) {
    const int choice = next_choices_.back()++;
    if (choice == tree_->choices()) {
      next_choices_.pop_back();
      if (!done()) tree_->ascend();
    } else if (tree_->descend(choice, effort)) {
      if (std::ssize(next_choices_) < request_.n) {
        next_choices_.push_back(0);
      } else {
        tree_->write(encoder);
        tree_->ascend();
      }
    }
  }
  return {encoder.bytes(), encoder.shapes(), effort.ticks() - start};
}

}  // namespace polyperim::listing
