package com.example.shop

import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.lazy.LazyColumn
import androidx.compose.foundation.lazy.items
import androidx.compose.runtime.Composable
import androidx.compose.runtime.collectAsState
import androidx.compose.runtime.getValue
import androidx.compose.ui.Modifier
import sampleshared.ShopNative
import sampleshared.withoutWaiting

@Composable
fun ShopScreen(shop: ShopNative) {
    val state by shop.stateFlow.collectAsState()
    Column {
        SearchField(state.isSearching, onSearch = { query -> shop.withoutWaiting { search(query) } })
        LazyColumn(Modifier.weight(1f)) {
            items(state.results, key = { it.id }) { product ->
                ProductRow(product, onAdd = { shop.withoutWaiting { add(it) } })
            }
        }
        Cart(state.cart)
    }
}
