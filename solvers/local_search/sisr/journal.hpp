#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace routebench::sisr {

/// A stop or a tour.
using Index = std::uint32_t;
inline constexpr Index none = UINT32_MAX;

/// An array whose changes since the last commit can be undone, in time linear in the items changed. An item
/// has a field `stamp`, which says whether its old value is saved already.
template <typename Item>
class Journal {
public:
    struct Saved {
        Item item{};
        Index index = 0;
    };

    explicit Journal(std::size_t count) : items_(count), saved_(count + 1) {}

    [[nodiscard]] std::size_t size() const { return items_.size(); }
    [[nodiscard]] const Item& operator[](Index index) const { return items_[index]; }
    /// The committed values of the items that have been edited, in the order of their first edits.
    [[nodiscard]] std::span<const Saved> saved() const { return {saved_.data(), saved_count_}; }

    Item& edit(Index index) {
        Item& item = items_[index];
        // Copying every time is cheaper than a branch that cannot be predicted.
        saved_[saved_count_].item = item;
        saved_[saved_count_].index = index;
        saved_count_ += item.stamp != now_ ? 1U : 0U;
        item.stamp = now_;
        return item;
    }

    /// For a change that is not to be undone.
    Item& overwrite(Index index) { return items_[index]; }

    void commit() {
        saved_count_ = 0;
        if (++now_ == 0) {
            for (Item& item : items_) {
                item.stamp = 0;
            }
            now_ = 1;
        }
    }

    void undo() {
        for (const Saved& old : saved()) {
            items_[old.index] = old.item;
        }
        saved_count_ = 0;
    }

private:
    std::vector<Item> items_;
    std::vector<Saved> saved_;
    std::size_t saved_count_ = 0;
    std::uint32_t now_ = 1;
};

}  // namespace routebench::sisr
